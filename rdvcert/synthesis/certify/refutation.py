"""From the findings of a search without a solution to its `none` certificate."""

from rdvcert.certificate.exhaustion.types import Blocked, Exhaustion
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.synthesis.certify.confirmation import confirm
from rdvcert.synthesis.certify.cover import find_cover
from rdvcert.synthesis.encoding import Encoding
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.workers import Workers


def refutation(
    encoding: Encoding, journal: Journal, workers: Workers, clock: Clock
) -> bytes | None:
    """The certificate's file, not verified yet; `None` if a lasso that it needs is withdrawn."""

    def tick() -> None:
        clock.report()
        clock.stop_if_late()

    known = journal.counterexamples
    clock.status = "no table is left; splitting the space into cases"
    cover = find_cover(encoding, journal.cover, tick)
    missing = [rules for rules in cover.blocked if rules not in known]
    confirm(missing, encoding, journal, workers, clock, with_counterexamples=True)
    if not journal.exhausted:
        return None
    blocked = tuple(Blocked(encoding.decode(rules), known[rules]) for rules in cover.blocked)
    space, settings = encoding.space, encoding.settings
    return dump_certificate(Exhaustion(space, settings, blocked, cover.renamings, cover.splits))
