"""What a line-up can tell, and the headers it is known by. Earlier spellings win."""

from dataclasses import dataclass
from typing import Literal

from tidal_core.model.labels import LABELS

Kind = Literal["text", "size", "flag", "length", "draft", "count", "time", "duration", "rate"]


@dataclass(frozen=True)
class Field:
    kind: Kind
    spellings: str = ""  # Comma-separated; units, and words such as "ship" or "date", are implied.


FIELDS = {
    "id": Field("text", "call id, call no, call, 序号, 编号, 船舶编号, no, nr, number"),
    "name": Field(
        "text", "vessel, ship, navire, nom, 船名, 中文船名, 英文船名, 船舶名称, 船舶, 名称"
    ),
    "size": Field("size", "size class, class, 类型, 船型, 船舶类型, 规模, type, category"),
    "eta": Field(
        "time",
        "estimated arrival, expected arrival, arrival, arrives, arrive, arr, ata, 预计到港, 到港, "
        "预计抵港, 抵港, 预计到达, 到达, 预抵, entree port, arrivee",
    ),
    "etd": Field(
        "time",
        "ets, estimated departure, expected departure, departure, departs, depart, dep, sailing, "
        "atd, 预计离港, 离港, 预计离泊, 离泊, 预离, "
        "app quai, appareillage, appareillage port",
    ),
    "handling_min": Field(
        "duration",
        "handling, handling time, cargo time, work time, working time, service time, operation "
        "time, duration, 装卸所需时间, 装卸时间, 作业时间, 作业时长",
    ),
    "length_m": Field("length", "loa, length overall, 长度, 船长, 总长, longueur"),
    "draft_m": Field(
        "draft",
        "arrival draft, draft arrival, inbound draft, 进港吃水, tirant eau entree, "
        "draft, max draft, 吃水, 最大吃水, tirant eau",
    ),
    "draft_out_m": Field(
        "draft",
        "departure draft, draft departure, sailing draft, outbound draft, 出港吃水, 离港吃水, "
        "tirant eau sortie",
    ),
    "teu": Field("count", "teus, moves, containers, boxes, volume, 装卸量, 箱量, evp"),
    "tonnage": Field(
        "count", "gross tonnage, gt, grt, dwt, deadweight, 总吨, 吨位, 载重吨, jauge brute"
    ),
    "berthed": Field("time", "berthing, atb, 预计靠泊, 靠泊, accostage"),
    "preferred_berth": Field(
        "text", "pref berth, 偏好泊位, berth, berth no, 泊位, poste, poste accostage"
    ),
    "tidal": Field("flag", "tide bound, tide, tide dependent, 乘潮, 是否乘潮, 需乘潮"),
    "time_cost": Field("rate", "单位时间成本, 时间成本"),
    "demurrage_cost": Field("rate", "demurrage rate, 单位滞期成本, 滞期成本, 滞期费"),
    "deviation_cost": Field("rate", "deviation, 单位偏离成本, 偏离成本"),
    "handling_by_berth": Field("text"),
    "pin_berth": Field("text"),
    "pin_enter": Field("time"),
    "pin_leave": Field("time"),
}
# Our own export and template use these.
HEADERS = {name: (LABELS | {"tonnage": "Tonnage", "berthed": "ETB"})[name] for name in FIELDS}
