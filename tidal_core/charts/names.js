// Plotly pins a bar's text to the bar's own start, which may be out of sight, and lets texts run
// into one another. This moves each ship's name to the part of its stay that shows, in rows where
// names would collide. It never shrinks one.

function keepNamesReadable() {
  if (window.tidalBerthNames) return
  const [GAP_PX, ROW_PX, CLEARANCE_PX] = [4, 13, 60]
  const INSIDE = { fill: "white", stroke: "none" }
  const OVERHANGING = { fill: "#14283c", stroke: "white" }

  function measure(chart) {
    const { xaxis, yaxis, _paper } = chart._fullLayout
    const frame = _paper.node().getBoundingClientRect()
    return [...chart.querySelectorAll(".cartesianlayer .bartext")].flatMap((text) => {
      const trace = text.closest(".trace").__data__[0].trace
      if (trace.meta !== "names") return []
      const index = text.parentNode.__data__.i
      const { ship, times, rows, onQuay } = trace.customdata[index]
      const [begin, done, end] = times.map((time) => xaxis.d2p(time))
      const name = { text, ship, rows, onQuay, begin, done, end, y: yaxis.l2p(trace.y[index]) }
      if (end <= 0 || begin >= xaxis._length) return [name]
      const layer = text.parentNode.getScreenCTM()
      name.origin = [frame.left + xaxis._offset - layer.e, frame.top + yaxis._offset - layer.f]
      name.box = text.getBBox()
      name.last = xaxis._length - name.box.width - GAP_PX
      name.x = Math.min(Math.max(begin, 0) + GAP_PX, name.last)
      return [name]
    })
  }

  // Neighbours that would touch form a crowd, which shares out the lane's rows.
  function crowds(names) {
    const found = []
    for (const name of names.sort((a, b) => a.y - b.y || a.begin - b.begin)) {
      const touches = (other) => other.y === name.y && other.x + other.box.width + GAP_PX > name.x
      if (found.at(-1)?.some(touches)) found.at(-1).push(name)
      else found.push([name])
    }
    return found
  }

  // A name too long for its bar reads best just after it, if no other ship is near.
  function stepAside(name, next) {
    const [x, width] = [name.end + GAP_PX, name.box.width]
    const isClear = next?.y !== name.y || x + width + CLEARANCE_PX < next.x
    if (name.x + width > name.done && x - name.x < 2 * width && x <= name.last && isClear) name.x = x
  }

  function seat(crowd, index, all) {
    if (crowd.length === 1) stepAside(crowd[0], all[index + 1]?.[0])
    const free = Array(crowd[0].rows).fill(-Infinity)
    for (const name of crowd) {
      let row = free.findIndex((from) => from <= name.x)
      if (row < 0) row = free.indexOf(Math.min(...free))
      const x = Math.max(name.x, free[row])
      if (x > name.x && x > Math.min(name.end, name.last)) continue // It would name another ship.
      Object.assign(name, { x, row })
      free[row] = x + name.box.width + GAP_PX
    }
    const used = free.filter(Number.isFinite).length
    for (const name of crowd) {
      name.inside = used === 1 && name.x >= name.begin && name.x + name.box.width <= name.done
      name.y += ((name.row ?? 0) - (used - 1) / 2) * ROW_PX
    }
  }

  // On a quay each name has a height of its own, and gives way within its ship's box.
  function seatOnQuay(names) {
    const seated = []
    for (const name of names.sort((a, b) => a.begin - b.begin)) {
      const right = (one) => one.x + one.box.width + GAP_PX
      const isFree = (y) =>
        !seated.some((o) => Math.abs(o.y - y) < ROW_PX && o.x < right(name) && name.x < right(o))
      const reach = Math.max(1, (name.rows - 1) / 2)
      const steps = [0, 0.5, -0.5, 1, -1, 2, -2].filter((step) => Math.abs(step) <= reach)
      const y = steps.map((step) => name.y + step * ROW_PX).find(isFree)
      if (y === undefined) continue
      const inside = name.x >= name.begin && name.x + name.box.width <= name.done
      seated.push(Object.assign(name, { y, row: 0, inside: inside && (y === name.y || name.rows > 2) }))
    }
  }

  function draw({ text, ship, row, box, origin, x, y, inside }) {
    text.dataset.ship = ship
    text.style.visibility = row === undefined ? "hidden" : "visible"
    if (row === undefined) return
    const [right, down] = [origin[0] + x - box.x, origin[1] + y - box.y - box.height / 2]
    Object.assign(text.style, inside ? INSIDE : OVERHANGING, {
      transform: `translate(${right}px, ${down}px)`,
      paintOrder: "stroke",
      strokeWidth: "3px",
      strokeLinejoin: "round",
    })
  }

  let waiting = false
  function placeAll() {
    waiting = false
    for (const chart of document.querySelectorAll(".js-plotly-plot")) {
      if (!chart._fullLayout?.xaxis || !chart.offsetWidth) continue
      const names = measure(chart)
      crowds(names.filter((name) => name.box && !name.onQuay)).forEach(seat)
      seatOnQuay(names.filter((name) => name.box && name.onQuay))
      names.forEach(draw)
    }
  }

  window.tidalBerthNames = new MutationObserver((changes) => {
    if (waiting || !changes.some(({ target }) => target.closest?.(".cartesianlayer"))) return
    waiting = true
    requestAnimationFrame(placeAll)
  })
  const watched = { subtree: true, childList: true, attributeFilter: ["transform"] }
  window.tidalBerthNames.observe(document.body, watched)
  placeAll()
}
