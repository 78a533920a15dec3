"""The market's units: MW, periods, Trading Intervals, Business Days, parties and profiles."""
