"""One advisory by e-mail to 1,000 subscribers, through an SMTP server in another process."""

import asyncio
import multiprocessing
import tempfile
import time
from email import message_from_bytes, policy
from pathlib import Path
from statistics import median

import aiosmtplib
from aiosmtpd.smtp import SMTP

from benchmarks.measuring import serving, show
from benchmarks.workload import DESK, event, new_store, next_week, record
from forewarn.access.subscribers import subscribe
from forewarn.journal.upkeep.deliveries import count_deliveries
from tests.support import accepts, eventually, free_port

HOST, SENDER = "127.0.0.1", "desk@market.example"
ADDRESSES = [f"reader{number}@market.example" for number in range(1000)]
RUNS = 5


def sink(port, pipe):
    """After each thousand, it sends back their rate and the last of them."""

    class Counter:
        def __init__(self):
            self.times = []

        async def handle_DATA(self, server, session, envelope):
            self.times.append(time.perf_counter())
            if len(self.times) == len(ADDRESSES):
                rate = (len(ADDRESSES) - 1) / (self.times[-1] - self.times[0])
                pipe.send((rate, envelope.content))
                self.times = []
            return "250 OK"

    async def serve(counter):
        loop = asyncio.get_running_loop()
        server = await loop.create_server(lambda: SMTP(counter, hostname="sink"), HOST, port)
        await server.serve_forever()

    asyncio.run(serve(Counter()))


async def one_send_each(port, content):
    message = message_from_bytes(content, policy=policy.default)
    for address in ADDRESSES:
        message.replace_header("To", address)
        await aiosmtplib.send(message, hostname=HOST, port=port, local_hostname="benchmark")


async def ready_made(port, content):
    async with aiosmtplib.SMTP(hostname=HOST, port=port, local_hostname="benchmark") as client:
        for address in ADDRESSES:
            await client.sendmail(SENDER, [address], content)


def main():
    port, (results, pipe) = free_port(), multiprocessing.Pipe()
    server = multiprocessing.Process(target=sink, args=(port, pipe), daemon=True)
    server.start()
    eventually(lambda: accepts(port))
    mail = {"host": HOST, "port": port, "security": "none", "sender": SENDER}
    settings = {f"mail__{name}": value for name, value in mail.items()}
    rates = {"own": [], one_send_each: [], ready_made: []}
    with tempfile.TemporaryDirectory() as folder, new_store(Path(folder)) as recorder:
        for address in ADDRESSES:
            subscribe(recorder, DESK, address)
        for run in range(RUNS):
            with serving(Path(folder), **settings):
                time.sleep(2)  # The audit log first catches up with the subscriptions.
                record(recorder, [event(run, next_week())])
                rate, content = results.recv()
            rates["own"].append(rate)
            for baseline in (one_send_each, ready_made):
                asyncio.run(baseline(port, content))
                rates[baseline].append(results.recv()[0])
        with recorder.store.reading() as connection:
            assert count_deliveries(connection)["delivered"] == RUNS * len(ADDRESSES)
    server.terminate()
    own, each, ready = map(median, rates.values())
    show("One aiosmtplib.send for each", each, "messages/s")
    show("Ready-made bytes on one connection", ready, "messages/s")
    show("Forewarn, against the first", own, "messages/s", against=each, at_least=3)
    show("Forewarn, against the second", own, "messages/s", against=ready, at_least=0.7)


if __name__ == "__main__":
    main()
