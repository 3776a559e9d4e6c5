// Click and drag for the plan's chart. Plotly reports neither for bars, so this listens above
// it, finds the ship from the chart's own axes, and leaves every other gesture to Plotly.

const CLICK_PX = 5
const GHOST_PX = 24
const MS_PER_MINUTE = 60000
const REACH_PX = 3 // So that a stay of a few pixels can be picked up.
const REDRAW_MS = 400 // For the chart to take its new size.
const SCALE_PX = 36
const STEP_METRES = 5
const STEP_MINUTES = 5
const WATCH_MS = 250

export default function ({ data, setTriggerValue }) {
  // Kept on the window, so that a drag survives the page being redrawn under it.
  const state = (window.tidalBerthGesture ??= { drag: null })
  state.listening?.abort()
  const listening = (state.listening = new AbortController())
  const listen = (type, handler) =>
    document.addEventListener(type, handler, { capture: true, passive: false, signal: listening.signal })

  // A quay's heading, and a gap between its berths, count as the berth below.
  function laneAt(level) {
    const [lane, next] = data.lanes.filter((lane) => level < lane.top + lane.height)
    return level >= data.lanes[0]?.top ? (lane?.berths.length ? lane : next) : undefined
  }

  function locate(event) {
    const chart = document.querySelector(`${data.chart} .js-plotly-plot`)
    const { xaxis, yaxis } = chart?._fullLayout ?? {}
    if (!xaxis) return null
    const box = chart.getBoundingClientRect()
    const left = box.left + xaxis._offset
    const top = box.top + yaxis._offset
    const minuteAt = (x) => (xaxis.p2l(x) - data.origin) / MS_PER_MINUTE
    const [x, y] = [event.clientX - left, event.clientY - top]
    const frame = chart.closest(data.scroller)?.getBoundingClientRect()
    const covered = frame && (event.clientY < frame.top + SCALE_PX || event.clientY > frame.bottom)
    const height = covered ? NaN : yaxis.p2l(y) // No ship is dropped on a lane that is hidden.
    return {
      chart,
      pointer: [event.clientX, event.clientY],
      inside: chart.contains(event.target) && x >= 0 && x <= xaxis._length && y <= yaxis._length,
      minute: minuteAt(x),
      level: height,
      lane: laneAt(height),
      view: [minuteAt(0), minuteAt(xaxis._length)].map(Math.round),
      x: (minute) => left + xaxis.l2p(data.origin + minute * MS_PER_MINUTE),
      y: (level) => top + yaxis.l2p(level),
    }
  }

  // A name may overhang a neighbour, and a ship may sail in while the last is still alongside.
  function shipAt(spot) {
    if (!spot?.inside || !spot.lane) return undefined
    const [x, y] = spot.pointer
    const here = data.ships.filter((ship) =>
      ship.at_m === null
        ? spot.lane.berths.includes(ship.berth)
        : Math.abs(spot.level - ship.box.middle) <= Math.max(ship.box.height / 2, REACH_PX),
    )
    const isNamed = (ship) => {
      const name = spot.chart.querySelector(`.bartext[data-ship="${CSS.escape(ship.id)}"]`)
      const box = name?.style.visibility === "visible" && name.getBoundingClientRect()
      return box && box.left <= x && x <= box.right && box.top <= y && y <= box.bottom
    }
    const within = (from, reach) => (ship) =>
      spot.x(ship[from]) - reach <= x && x <= spot.x(ship.leave) + reach
    return here.find(isNamed) ?? here.find(within("berthed", 0)) ?? here.find(within("enter", REACH_PX))
  }

  function target(drag, spot) {
    const shift = Math.round((spot.minute - drag.grabbed) / STEP_MINUTES) * STEP_MINUTES
    const drop = { enter: drag.ship.enter + shift, berth: spot.lane?.berths[0] }
    return spot.lane?.quay ? { ...drop, ...alongQuay(drag, spot) } : drop
  }

  // A hand that wavers while moving a ship in time does not change its mark.
  function alongQuay({ ship, level }, { lane, level: reached }) {
    const moved = reached - level
    if (ship.at_m !== null && Math.abs(moved) <= CLICK_PX) return { berth: ship.berth, at_m: ship.at_m }
    const middle = lane.from_m + (ship.box.middle + moved - lane.top) / lane.px_per_m
    const step = lane.px_per_m < 1 ? STEP_METRES : 1
    const at_m = Math.round((middle - ship.metres / 2) / step) * step
    const along = data.lanes.filter((other) => other.quay === lane.quay && other.berths.length)
    const under = along.findLast((other) => other.from_m <= at_m + ship.metres / 2) ?? along[0]
    return { berth: under.berths[0], at_m }
  }

  function ghostBox(drag, spot, { berth, at_m }) {
    const lane = data.lanes.find((lane) => lane.berths.includes(berth))
    if (!lane) return { top: spot.pointer[1] - GHOST_PX / 2, height: GHOST_PX }
    if (!lane.quay) return { top: spot.y(lane.top + lane.height / 2) - GHOST_PX / 2, height: GHOST_PX }
    const y = (mark) => spot.y(lane.top + (mark - lane.from_m) * lane.px_per_m)
    return { top: y(at_m), height: Math.max(y(at_m + drag.ship.metres) - y(at_m), GHOST_PX / 2) }
  }

  function drawGhost(drag, spot) {
    const { enter, berth, at_m } = target(drag, spot)
    const { top, height } = ghostBox(drag, spot, { berth, at_m })
    const marks = at_m === undefined ? "" : `, ${at_m} to ${at_m + drag.ship.metres} m`
    const moment = new Date(data.epoch + enter * MS_PER_MINUTE)
    const clock = moment.toLocaleTimeString("en-GB", { timeZone: data.zone, timeStyle: "short" })
    drag.ghost.textContent = berth === undefined ? "Let go to cancel" : `${clock}, berth ${berth}${marks}`
    Object.assign(drag.ghost.style, {
      left: `${spot.x(enter)}px`,
      minWidth: `${spot.x(drag.ship.leave) - spot.x(drag.ship.enter)}px`,
      top: `${top}px`,
      height: `${height}px`,
    })
    if (!drag.ghost.isConnected) document.body.append(drag.ghost)
  }

  // Once for each choice, so that the user can scroll away again.
  function revealChosen() {
    const { berth, box } = data.ships.find((ship) => ship.id === data.chosen) ?? {}
    const choice = JSON.stringify([data.chosen, berth])
    const chart = document.querySelector(`${data.chart} .js-plotly-plot`)
    const [yaxis, scroller] = [chart?._fullLayout?.yaxis, chart?.closest(data.scroller)]
    if (choice === state.revealed || state.drag || !yaxis || !scroller) return
    state.revealed = choice
    if (!box) return
    const y = yaxis._offset + yaxis.l2p(box.middle) - scroller.scrollTop
    const isInSight = SCALE_PX <= y - box.height / 2 && y + box.height / 2 <= scroller.clientHeight
    if (!isInSight) scroller.scrollBy(0, y - scroller.clientHeight / 2)
  }

  // Plotly's own times scroll away with the first berths, so a copy of them stays behind.
  function keepTimesInSight() {
    const scroller = document.querySelector(data.scroller)
    scroller?.querySelector(".time-scale")?.remove()
    if (!scroller?.scrollTop) return
    const scale = Object.assign(document.createElement("div"), { className: "time-scale" })
    const strip = scale.appendChild(document.createElement("div"))
    for (const tick of scroller.querySelectorAll(".xtick text")) {
      const [box, lines] = [tick.getBoundingClientRect(), [...tick.querySelectorAll(".line")]]
      const label = strip.appendChild(document.createElement("span"))
      label.textContent = (lines.length ? lines : [tick]).map((line) => line.textContent).join("\n")
      label.style.left = `${box.left + box.width / 2 - scroller.getBoundingClientRect().left}px`
    }
    scroller.prepend(scale)
  }

  // Polled, as a pan, the wheel and Plotly's buttons all move the view, on ever new charts.
  function reportZoom() {
    const chart = document.querySelector(`${data.chart} .js-plotly-plot`)
    const xaxis = chart?._fullLayout?.xaxis
    if (!xaxis || chart._dragging || state.drag) return
    const minutes = (times) => times.map((t) => Math.round((xaxis.r2l(t) - data.origin) / MS_PER_MINUTE))
    const view = minutes(xaxis.range)
    // A new chart may have been zoomed before it is first seen here.
    const asDrawn = [xaxis._rangeInitial0 ?? xaxis.range[0], xaxis._rangeInitial1 ?? xaxis.range[1]]
    const isMoved = `${view}` !== `${chart === state.chart ? state.view : minutes(asDrawn)}`
    Object.assign(state, { chart, view })
    if (!isMoved) return
    keepTimesInSight()
    setTriggerValue("gesture", { view })
  }

  function endDrag() {
    state.drag?.ghost.remove()
    state.drag = null
  }

  listen("pointerdown", (event) => {
    const spot = locate(event)
    const ship = event.button === 0 && shipAt(spot)
    if (!ship) return
    const ghost = Object.assign(document.createElement("div"), { className: "ship-ghost" })
    state.drag = { ship, ghost, grabbed: spot.minute, level: spot.level, from: [event.clientX, event.clientY] }
  })
  for (const type of ["mousedown", "touchstart"]) {
    listen(type, (event) => {
      if (!state.drag) return
      event.stopPropagation() // Or Plotly would pan.
      event.preventDefault()
    })
  }
  listen("pointermove", (event) => {
    const [spot, drag] = [locate(event), state.drag]
    if (!spot) return
    spot.chart.classList.toggle("over-ship", Boolean(drag || shipAt(spot)))
    if (!drag) return
    drag.moved ||= Math.hypot(event.clientX - drag.from[0], event.clientY - drag.from[1]) > CLICK_PX
    if (drag.moved) drawGhost(drag, spot)
  })
  listen("pointerup", (event) => {
    const [spot, drag] = [locate(event), state.drag]
    endDrag()
    if (!drag || !spot) return
    const drop = drag.moved ? target(drag, spot) : {}
    if (drag.moved && drop.berth === undefined) return
    setTriggerValue("gesture", { ship: drag.ship.id, view: spot.view, ...drop })
  })
  listen("scroll", keepTimesInSight)
  listen("pointermove", (event) => event.buttons && setTimeout(keepTimesInSight, 50))
  listen("pointercancel", endDrag)
  listen("keydown", (event) => event.key === "Escape" && endDrag())

  clearTimeout(state.revealing)
  state.revealing = setTimeout(() => [revealChosen(), keepTimesInSight()], REDRAW_MS)

  const watching = setInterval(reportZoom, WATCH_MS)
  listening.signal.addEventListener("abort", () => clearInterval(watching))

  return () => listening.abort()
}
