"""Which branches go out with each item of equipment."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from forewarn.network.model import Branch, Network
from forewarn.network.naming import Unmapped, nearest
from forewarn.rules.vocabulary.registers import equipment_key


@dataclass(frozen=True)
class EquipmentMap:
    #: Its file's, for messages.
    name: str
    #: Rows of the branch table, by equipment as it was first spelt.
    rows: Mapping[str, tuple[int, ...]]

    @cached_property
    def _by_key(self) -> Mapping[str, tuple[int, ...]]:
        return {equipment_key(item): rows for item, rows in self.rows.items()}

    def __contains__(self, item: str) -> bool:
        return equipment_key(item) in self._by_key

    def rows_of(self, items: Iterable[str]) -> set[int]:
        """In any case and spacing. Raises Unmapped."""
        rows: set[int] = set()
        for item in items:
            if item not in self:
                hint = nearest(item, self.rows)
                raise Unmapped(f"{self.name} maps no equipment {item!r:.80}{hint}")
            rows.update(self._by_key[equipment_key(item)])
        return rows

    def left_out(self, network: Network) -> list[Branch]:
        """The branches in service that no equipment takes out."""
        mapped = self.rows_of(self.rows)
        return [b for b in network.branches if b.in_service and b.row not in mapped]
