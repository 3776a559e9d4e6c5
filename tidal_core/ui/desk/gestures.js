// Click and drag for the plan's chart. Plotly reports neither for bars, so this listens above
// it, finds the ship from the chart's own axes, and leaves every other gesture to Plotly.

const CLICK_PX = 5
const MS_PER_MINUTE = 60000
const STEP_MINUTES = 5

export default function ({ data, setTriggerValue }) {
  // Kept on the window, so that a drag survives the page being redrawn under it.
  const state = (window.tidalBerthGesture ??= { drag: null })
  state.listening?.abort()
  const listening = (state.listening = new AbortController())
  const listen = (type, handler) =>
    document.addEventListener(type, handler, { capture: true, passive: false, signal: listening.signal })

  function locate(event) {
    const chart = document.querySelector(`${data.chart} .js-plotly-plot`)
    const { xaxis, yaxis } = chart?._fullLayout ?? {}
    if (!xaxis) return null
    const box = chart.getBoundingClientRect()
    const left = box.left + xaxis._offset
    const top = box.top + yaxis._offset
    const minuteAt = (x) => (xaxis.p2l(x) - data.origin) / MS_PER_MINUTE
    const [x, y] = [event.clientX - left, event.clientY - top]
    return {
      chart,
      inside: chart.contains(event.target) && x >= 0 && x <= xaxis._length && y <= yaxis._length,
      minute: minuteAt(x),
      lane: Math.round(yaxis.p2l(y)),
      view: [minuteAt(0), minuteAt(xaxis._length)].map(Math.round),
      x: (minute) => left + xaxis.l2p(data.origin + minute * MS_PER_MINUTE),
      y: (lane) => top + yaxis.l2p(lane),
    }
  }

  const shipAt = (spot) =>
    spot?.inside &&
    data.ships.find((s) => s.lane === spot.lane && s.enter <= spot.minute && spot.minute <= s.leave)

  function target(drag, spot) {
    const shift = Math.round((spot.minute - drag.grabbed) / STEP_MINUTES) * STEP_MINUTES
    return { enter: drag.ship.enter + shift, berth: data.berths[spot.lane] }
  }

  function drawGhost(drag, spot) {
    const { enter, berth } = target(drag, spot)
    const moment = new Date(data.epoch + enter * MS_PER_MINUTE)
    const clock = moment.toLocaleTimeString("en-GB", { timeZone: data.zone, timeStyle: "short" })
    drag.ghost.textContent = berth === undefined ? "Let go to cancel" : `${clock}, berth ${berth}`
    Object.assign(drag.ghost.style, {
      left: `${spot.x(enter)}px`,
      width: `${spot.x(drag.ship.leave) - spot.x(drag.ship.enter)}px`,
      top: `${spot.y(spot.lane - 0.35)}px`,
      height: `${spot.y(0.7) - spot.y(0)}px`,
    })
    if (!drag.ghost.isConnected) document.body.append(drag.ghost)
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
    state.drag = { ship, ghost, grabbed: spot.minute, from: [event.clientX, event.clientY] }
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
  listen("pointercancel", endDrag)
  listen("keydown", (event) => event.key === "Escape" && endDrag())

  return () => listening.abort()
}
