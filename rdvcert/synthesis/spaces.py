"""The problem of `search`: all tables with some lights and colors."""

from dataclasses import dataclass
from itertools import product

from rdvcert.certificate.exhaustion.types import Space
from rdvcert.model.settings import Settings
from rdvcert.synthesis.encoding import Encoding
from rdvcert.synthesis.propose.proposer import Piece, Proposer
from rdvcert.synthesis.refute.judge import Judge
from rdvcert.synthesis.run.pieces import wanted_pieces
from rdvcert.synthesis.run.problem import Tools


@dataclass(frozen=True)
class WholeSpace:
    space: Space
    settings: Settings

    def pieces(self, workers: int) -> list[Piece]:
        apart = [guard for guard in self.space.guards() if not guard.gathered]
        orders = dict.fromkeys(action.move for action in self.space.actions(apart[0]))
        depth = 0
        while depth < len(apart) and len(orders) ** depth < wanted_pieces(workers):
            depth += 1
        return list(product(orders, repeat=depth))

    def tools(self, wary: bool) -> Tools:
        encoding = Encoding(self.space, self.settings)
        return Tools(Proposer(encoding), Judge(encoding, wary).judge, encoding.orbit, {})
