"""Answers for scenarios, one by one or as the candidates of a choice."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from ctypes import byref, c_int32, c_uint64, c_void_p
from dataclasses import dataclass
from math import nan
from pathlib import Path
from typing import Any

from ._asking import Asker
from ._declarations import OK, STOPPED, Cost
from ._library import C, Handle, check, encoded, setting_of, spelled
from ._scenarios import Scenario, number_setting
from ._session import Session
from ._study import arguments_of, bound
from ._telling import Faults


@dataclass
class Solved:
    scenario: Scenario
    result: Handle
    faults: Faults


def _designs(scenarios: Sequence[Scenario], session: Session) -> list[Handle]:
    designs = [scenario.design() for scenario in scenarios]
    for design in designs:
        design.call("set_progress", session.callback, None)
    return designs


def _faults_for(design: Handle) -> Faults:
    return Faults(min(number_setting(design, "n"), number_setting(design, "max-n")))


def _solve_one(scenario: Scenario, design: Handle, session: Session, executor: "Executor | None",
               checkpoint: "Path | None") -> Solved:
    search, faults = Handle("search", "search_new", design), _faults_for(design)
    if search.status == OK and not session.interrupted:
        session.follow(search, checkpoint, number_setting(design, "max-seconds"))
        try:
            if scenario.study.is_all_models():
                session.run_in_library(search)
            else:
                Asker(search, scenario.study, int(setting_of(design, "seed")), faults, session).run(executor)
        finally:
            session.finish()
    return Solved(scenario, Handle("result", "search_result", search), faults)


def solve_each(scenarios: Sequence[Scenario], session: Session, executor: "Executor | None",
               checkpoint: "Path | None") -> list[Solved]:
    solved = []
    for number, (scenario, design) in enumerate(zip(scenarios, _designs(scenarios, session)), 1):
        own = checkpoint.with_name(f"{checkpoint.name}.{number}") if checkpoint and len(scenarios) > 1 else checkpoint
        solved.append(_solve_one(scenario, design, session, executor, own))
    return solved


class _Costs:
    """Adds candidates with their costs, and keeps what a cost function raises, which cannot pass through C."""

    def __init__(self, cost: "str | Callable[..., float]") -> None:
        self._cost = cost
        self._callbacks: list[Any] = []
        self._fault: "BaseException | None" = None

    def add(self, choice: Handle, scenario: Scenario, design: Handle) -> None:
        if isinstance(self._cost, str):
            status = C["choice_add_formula"](choice, design, encoded(self._formula(self._cost, scenario)))
        else:
            self._callbacks.append(self._callback(bound(self._cost, scenario.study.values, 0)))
            status = C["choice_add"](choice, design, self._callbacks[-1], None)
        self.check(choice, status)

    def check(self, choice: Handle, status: int) -> None:
        if self._fault:
            raise self._fault
        if status != STOPPED:
            check("choice", choice, status)

    @staticmethod
    def _formula(cost: str, scenario: Scenario) -> str:
        """The library knows a model's parameters, but not the values that the user's functions get."""
        values = scenario.study.values
        return re.sub(r"\b[A-Za-z_]\w*", lambda m: f"({spelled(values[m[0]])})" if m[0] in values else m[0], cost)

    def _callback(self, cost: Callable[..., float]) -> Any:
        names = [name for name in ("n", "n1", "n2") if name in arguments_of(cost)]

        def call(n1: int, n2: int, user: object) -> float:
            sizes = {"n": n1 + n2, "n1": n1, "n2": n2}
            try:
                return float(cost(**{name: sizes[name] for name in names}) if names else cost(n1 + n2))
            except BaseException as fault:
                self._fault = self._fault or fault
                return nan

        return Cost(call)


def _ask_and_tell(choice: Handle, scenarios: Sequence[Scenario], faults: Sequence[Faults], session: Session,
                  executor: "Executor | None") -> int:
    search, candidate, seed, before = c_void_p(), c_int32(), c_uint64(), 0
    while True:
        status: int = C["choice_next"](choice, byref(search), byref(candidate), byref(seed))
        if not search:
            return status
        asker = Asker(search, scenarios[candidate.value].study, seed.value, faults[candidate.value], session, before)
        if not asker.run(executor) or Handle("result", "search_result", search).status == STOPPED:
            return STOPPED
        before, _ = asker.progress()


def choose(scenarios: Sequence[Scenario], cost: "str | Callable[..., float]", budget: "float | None", session: Session,
           executor: "Executor | None", checkpoint: "Path | None") -> list[Solved]:
    choice, costs = Handle("choice", "choice_new").checked(), _Costs(cost)
    designs = _designs(scenarios, session)
    for scenario, design in zip(scenarios, designs):
        costs.add(choice, scenario, design)
    if budget is not None:
        choice.call("set_budget", budget)

    faults = [_faults_for(design) for design in designs]
    session.follow(choice, checkpoint, number_setting(designs[0], "max-seconds"))
    try:
        if scenarios[0].study.is_all_models():
            status = session.run_in_library(choice)
        else:
            status = _ask_and_tell(choice, scenarios, faults, session, executor)
    finally:
        session.finish()
    costs.check(choice, status)
    results = [Handle("result", "choice_result", choice, index) for index in range(len(scenarios))]
    return list(map(Solved, scenarios, results, faults))
