"""A made-up port's days, and the pilots' list that it would publish at any minute.

A ship with a movement in the next twelve hours is listed under that alone. ETAs are revised as
they come near, some ships wait at an inner anchorage before or after their berth, and some shift.
"""

import random
from dataclasses import dataclass
from datetime import timedelta
from itertools import pairwise

from tests.support.office import START, harbour

BERTHS = ["101", "102", "201", "202", "301"]
HEADER = "navio,imo,agencia,data_chegada_texto,manobra,data_manobra,berco,situacao,secao"
MAPPED = ["--map", "status=secao", "--map", "eta=data_chegada_texto"]
_SAIL, _DAY = 30, 1440


def imo(number):
    digits = f"9{number:05}"
    return f"{digits}{sum(int(d) * (7 - at) for at, d in enumerate(digits)) % 10}"


def port(berths=BERTHS):
    return harbour(timezone="UTC", berths=[{"id": name, "sail_min": _SAIL} for name in berths])


def local(minute):
    return START + timedelta(minutes=minute)


@dataclass
class TrueCall:
    number: int  # Of its ship.
    arrives: int
    error: int  # Of its first ETA.
    moves: list  # (minute, from, to)

    def place(self, minute):
        return next((origin for at, origin, _ in self.moves if at >= minute), None)


def traffic(seed, days, per_day=3, berths=BERTHS):
    dice, calls = random.Random(seed), []
    free, back = dict.fromkeys(berths, -2 * _DAY), {}
    for arrives in sorted(dice.randrange(-2 * _DAY, days * _DAY) for _ in range(days * per_day)):
        number = next(n for n in range(999) if back.get(n, -9 * _DAY) < arrives - 6 * _DAY)
        places, minutes = ["BARRA"], [arrives + 20]
        if dice.random() < 0.15:
            places.append("F4 (P1)")
            minutes.append(minutes[-1] + dice.randint(200, 900))
        for _ in range(2 if dice.random() < 0.1 else 1):
            places.append(berth := min((b for b in berths if b not in places), key=free.get))
            minutes[-1] = max(minutes[-1], free[berth] + _SAIL)
            if places[-2] in free:
                free[places[-2]] = minutes[-1]
            minutes.append(minutes[-1] + dice.randint(800, 2400))
            free[berth] = minutes[-1]
        if dice.random() < 0.25:
            places.append("F3")
            minutes.append(minutes[-1] + dice.randint(200, 1500))
        legs = pairwise([*places, "BARRA"])
        moves = [(at, *leg) for at, leg in zip(minutes, legs, strict=True)]
        calls.append(TrueCall(number, arrives, dice.randint(-600, 900), moves))
        back[number] = minutes[-1]
    return calls


def listed(calls, minute):
    return [call for call in calls if call.place(minute) and call.arrives < minute + 5 * _DAY]


def pilots_list(calls, minute):
    lines = [HEADER]
    for call in listed(calls, minute):
        at, origin, to = next(move for move in call.moves if move[0] >= minute)
        eta = call.arrives + call.error * max(0, call.arrives - minute) // (5 * _DAY)
        section = "Navios Esperados" if call.arrives > minute else "Navios Fundeados (Barra)"
        rest = f",,TERMINAL,,{section}"
        if at < minute + 720:
            section = section if call.arrives > minute else "Movimentações"
            rest = f"Manobra,{local(at):%d/%m/%Y %H:%M},{origin} {to},A Confirmar,{section}"
        elif origin != "BARRA":
            section = "Navios Atracados" if origin.isdigit() else "Navios Fundeados (Internos)"
            rest = f",,{origin},,{section}"
        lines.append(
            f"Gaivota {call.number},{imo(call.number)},MAR,{local(eta):%d/%m/%Y %H:%M},{rest}"
        )
    return "\n".join(lines)
