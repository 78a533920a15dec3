"""10,000 facilities and 100,000 subscribers, and a notice behind 10,000 other messages."""

import asyncio
import multiprocessing
import tempfile
import time
from datetime import timedelta
from pathlib import Path
from statistics import median

import httpx
from aiosmtpd.smtp import SMTP

from benchmarks.mail import HOST, SENDER
from benchmarks.measuring import peak_mb, run, serving, show
from benchmarks.workload import FLEET, event, new_store, next_week, record
from forewarn.audit.sealer import Sealer
from forewarn.journal.upkeep.deliveries import count_deliveries
from tests.support import accepts, eventually, free_port

CONTINENT = [FLEET[0] | {"facility": f"G{n}", "participant": f"P{n // 20}"} for n in range(10_000)]
WANTING, NOTICES = 20, 101


def subscribe(folder, subscribers):
    """Twenty follow G0, and each of the rest one other facility."""
    rows = (
        f"reader{n}@market.example,G{0 if n < WANTING else 1 + n % (len(CONTINENT) - 1)}\n"
        for n in range(subscribers)
    )
    (file := folder / "subscribers.csv").write_text("address,facility\n" + "".join(rows))
    return run("import", "subscribers", file, "--data", folder)


def notice(number, facility):
    """In force from tomorrow, for eight hours."""
    start = next_week() - timedelta(days=6, hours=12)
    names = {"id": f"scale-{number}", "outage": f"S-{number}"}
    return event(0, start) | names | {"impacts": [{"facility": facility, "limit_mw": 40}]}


def seconds(work, *arguments):
    began = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - began


def general(recorder):
    fields = {"advisory": "A", "revision": 1, "start": next_week().isoformat(), "details": "Storm"}
    record(recorder, [{"id": "general", "type": "advisory"} | fields])


def sink(port, pipe):
    """It says when each notice arrives."""

    class Handler:
        async def handle_DATA(self, server, session, envelope):
            if b"Subject: G0 " in envelope.content:
                pipe.send(time.time())
            return "250 OK"

    async def serve():
        loop = asyncio.get_running_loop()
        server = await loop.create_server(lambda: SMTP(Handler(), hostname="sink"), HOST, port)
        await server.serve_forever()

    asyncio.run(serve())


def behind_a_general_advisory(folder):
    """From sending the notice until the last of its 20 messages has arrived."""
    port, (arrivals, pipe) = free_port(), multiprocessing.Pipe()
    server = multiprocessing.Process(target=sink, args=(port, pipe), daemon=True)
    server.start()
    eventually(lambda: accepts(port))
    mail = {"host": HOST, "port": port, "security": "none", "sender": SENDER}
    with new_store(folder, fleet=CONTINENT) as recorder:
        subscribe(folder, 10_000)
        Sealer(recorder.store).seal()
        with serving(folder, **{f"mail__{name}": value for name, value in mail.items()}):
            general(recorder)
            time.sleep(1)
            began = time.time()
            record(recorder, [notice(0, "G0")])
            wait = [arrivals.recv() for _ in range(WANTING)][-1] - began
            with recorder.store.reading() as connection:
                assert count_deliveries(connection)["pending"] > 5000
    server.terminate()
    return wait


def main():
    with tempfile.TemporaryDirectory() as scratch:
        small, large = Path(scratch, "small"), Path(scratch, "large")
        with new_store(small, fleet=CONTINENT) as few, new_store(large, fleet=CONTINENT) as many:
            subscribe(small, 100)
            imported = subscribe(large, 100_000)
            show("Import of 100,000 subscribers", imported.seconds, "s")
            show("Its peak", imported.peak_mb, "MB")

            turns = [
                [seconds(record, each, [notice(n, "G0")]) * 1000 for each in (few, many)]
                for n in range(NOTICES)
            ]
            before, after = map(median, zip(*turns, strict=True))
            with many.store.reading() as connection:
                assert count_deliveries(connection)["pending"] == WANTING * NOTICES
            show("A notice that 20 want, among 100", before, "ms")
            show("Among 100,000", after, "ms", against=before, at_most=1.5)

            storm = [notice(NOTICES + n, unit["facility"]) for n, unit in enumerate(CONTINENT)]
            show("A notice for each of 10,000 facilities", seconds(record, many, storm), "s")
            show("A general advisory to 100,000, under the lock", seconds(general, many), "s")
            Sealer(many.store).seal()
        with serving(large) as (worker, url), httpx.Client(trust_env=False, timeout=300) as http:
            for page in ("/", "/advisories.atom?facility=G7", "/api/facilities/G7/limits"):
                answers = [http.get(url + page).raise_for_status() for _ in range(5)]
                show(f"GET {page}", median(a.elapsed.total_seconds() for a in answers) * 1000, "ms")
            show("The service's peak", peak_mb(worker), "MB")
        wait = behind_a_general_advisory(Path(scratch, "mail"))
        show("A notice mailed behind an advisory to 10,000", wait, "s", at_most=2)


if __name__ == "__main__":
    main()
