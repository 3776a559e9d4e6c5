// Plays the scene from lesson/harbour.py: one harbour per plan, on one clock.
// Users' names only ever reach the page through textContent.

const SVG = "http://www.w3.org/2000/svg"
const WIDTH = 640
const [ENTRANCE, BASIN, QUAY] = [190, 400, 575]
const HULL_LENGTHS = [34, 46, 60]
const [TURNING, ALONGSIDE] = [QUAY - 60, QUAY - 11] // A ship swings to lie along a quay.
const ANCHORAGES = 18
const ARRIVING_MINUTES = 12

function draw(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS(SVG, tag)
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value)
  node.textContent = text
  parent.append(node)
  return node
}

// As much of a name as fits the room of so many Latin letters. Chinese ones take two each.
function clipped(name, room) {
  return [...name].filter((sign) => (room -= sign >= "\u2e80" ? 2 : 1) >= 0).join("")
}

const within = (spans, minute) => spans.some(([begin, end]) => begin <= minute && minute < end)

// The point a share of the way along a route, and the heading there.
function along(route, share) {
  const legs = route.slice(1).map((to, index) => [route[index], to])
  const lengths = legs.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]))
  let left = Math.min(1, Math.max(0, share)) * lengths.reduce((sum, length) => sum + length)
  for (const [index, [from, to]] of legs.entries()) {
    if (left <= lengths[index] || index === legs.length - 1) {
      const part = left / (lengths[index] || 1)
      const heading = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI
      return [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part, heading]
    }
    left -= lengths[index]
  }
}

function costSoFar(points, minute) {
  const next = points.findIndex(([at]) => at > minute)
  if (next <= 0) return next === 0 ? 0 : points.at(-1)[1]
  const [[from, was], [to, willBe]] = [points[next - 1], points[next]]
  return was + ((willBe - was) * (minute - from)) / (to - from)
}

class Harbour {
  constructor(parent, scene, plan) {
    Object.assign(this, { scene, plan })
    this.height = Math.max(300, 30 * scene.rows + 40)
    this.middle = this.height / 2
    const figure = parent.appendChild(document.createElement("figure"))
    const caption = figure.appendChild(document.createElement("figcaption"))
    caption.append(plan.name, (this.cost = document.createElement("output")))
    this.svg = draw(figure, "svg", { viewBox: `0 0 ${WIDTH} ${this.height}`, role: "img" })
    this.drawPort()
    this.ships = plan.ships.map((ship) => this.drawShip(ship))
  }

  // The top, middle and foot of a span of rows.
  heights([from, to]) {
    return [from, (from + to) / 2, to].map((row) => 20 + ((this.height - 40) * row) / this.scene.rows)
  }

  drawPort() {
    const { svg, height, middle } = this
    const land = (x, y, width, tall) => draw(svg, "rect", { class: "land", x, y, width, height: tall })
    land(ENTRANCE, 0, BASIN - ENTRANCE, middle - 26)
    land(ENTRANCE, middle + 26, BASIN - ENTRANCE, middle)
    land(QUAY, 0, WIDTH - QUAY, height)
    this.queue = draw(svg, "text", { x: 12, y: 20 })
    const centre = (ENTRANCE + BASIN) / 2
    this.sign = draw(svg, "text", { class: "sign", x: centre, y: middle - 38 })
    for (const { name, span, quay } of this.scene.berths) {
      const [top, y, foot] = this.heights(span)
      if (quay) draw(svg, "path", { class: "quay", d: `M${QUAY + 7} ${top}H${QUAY}V${foot}h7` })
      if (foot - top < 12) continue
      draw(svg, "text", { x: QUAY + 6, y: y + 4 }, name.length > 2 ? clipped(name, 8) : `Berth ${name}`)
    }
    if (!this.scene.tide.gauge.length) return
    this.gaugeFoot = middle + 120
    const tube = { x: ENTRANCE + 40, y: middle + 50, width: 16, height: 70 }
    this.water = draw(svg, "rect", { ...tube, class: "water" })
    draw(svg, "rect", { ...tube, class: "tube" })
    this.reading = draw(svg, "text", { x: ENTRANCE + 66, y: middle + 90 })
  }

  drawShip(ship) {
    const group = draw(this.svg, "g")
    const bow = HULL_LENGTHS[ship.size] / 2
    const outline = `M${-bow} -9H${bow - 9}L${bow + 2} 0L${bow - 9} 9H${-bow}Z`
    const hull = draw(group, "path", { d: outline })
    draw(group, "text", { y: 4 }, clipped(ship.name, 5 + 2 * ship.size) + (ship.tidal ? "~" : ""))
    const onQuay = ship.mark !== null
    draw(group, "title", {}, ship.name + (onQuay ? `, at the ${ship.mark} m mark` : ""))
    if (onQuay) {
      const label = draw(group, "text", { class: "beside", x: -14, y: 4 }, clipped(ship.name, 18) + (ship.tidal ? "~" : ""))
      if (ship.cranes) draw(label, "tspan", {}, ` · ${ship.cranes} crane${ship.cranes > 1 ? "s" : ""}`)
    }
    const spot = ship.anchorage % ANCHORAGES
    const anchor = [130 - 82 * (Math.floor(spot / 9) % 2), 44 + 29 * (spot % 9)]
    const [top, y, foot] = this.heights(ship.span)
    const [berth, off] = (onQuay ? [ALONGSIDE, TURNING] : [QUAY - 36, QUAY - 76]).map((x) => [x, y])
    const lane = (side) => [ENTRANCE - 15, BASIN + 15].map((x) => [x, this.middle + side])
    const routes = {
      arriving: [[-40, anchor[1]], anchor],
      in: [anchor, ...lane(10), off, berth],
      out: [berth, off, ...lane(-10).reverse(), [110, this.middle - 10]],
      away: [[110, this.middle - 10], [-40, this.middle - 10]],
    }
    return { ship, group, hull, routes, toScale: onQuay ? (foot - top) / (2 * bow + 2) : null }
  }

  // Where a ship is, and what it is doing; null once it is out of sight.
  static position({ ship, routes }, minute) {
    const share = (from, to) => (minute - from) / (to - from || 1)
    const [appears, vanishes] = [ship.eta - ARRIVING_MINUTES, ship.clear + ARRIVING_MINUTES]
    if (minute < appears || minute >= vanishes) return null
    if (minute < ship.eta) return ["sailing", along(routes.arriving, share(appears, ship.eta))]
    if (minute < ship.enter) return ["waiting", along(routes.arriving, 1)]
    if (minute < ship.berthed) return ["sailing", along(routes.in, share(ship.enter, ship.berthed))]
    if (minute < ship.leave) return [minute < ship.done ? "working" : "waiting", along(routes.in, 1)]
    if (minute < ship.clear) return ["sailing", along(routes.out, share(ship.leave, ship.clear))]
    return ["sailing", along(routes.away, share(ship.clear, vanishes))]
  }

  direction(minute) {
    const { scene, plan } = this
    if (within(scene.closures, minute)) return "Channel closed"
    if (scene.twoWay) return "◀ Two-way ▶"
    const sailing = (from, to) => within(plan.ships.map((ship) => [ship[from], ship[to]]), minute)
    if (scene.inbound ? within(scene.inbound, minute) : sailing("enter", "berthed")) return "Inbound ▶"
    return scene.inbound || sailing("leave", "clear") ? "◀ Outbound" : "Channel free"
  }

  show(minute) {
    for (const drawn of this.ships) {
      const [state, [x, y, heading] = []] = Harbour.position(drawn, minute) ?? ["gone"]
      const late = drawn.ship.etd !== null && drawn.ship.etd < Math.min(minute, drawn.ship.leave)
      const swung = drawn.toScale && x > TURNING ? (x - TURNING) / (ALONGSIDE - TURNING) : 0
      drawn.group.setAttribute("class", `ship ${state}${late ? " late" : ""}${swung > 0.3 ? " alongside" : ""}`)
      if (state === "gone") continue
      drawn.group.setAttribute("transform", `translate(${x} ${y})`)
      const stretch = 1 + (drawn.toScale - 1) * swung
      drawn.hull.setAttribute("transform", `rotate(${heading + (90 - heading) * swung}) scale(${stretch} 1)`)
    }
    const waiting = this.plan.ships.filter((ship) => ship.eta <= minute && minute < ship.enter).length
    this.queue.textContent = waiting ? `Anchorage: ${waiting} waiting` : "Anchorage"
    this.sign.textContent = this.direction(minute)
    const total = this.plan.ships.reduce((sum, ship) => sum + costSoFar(ship.costs, minute), 0)
    this.cost.textContent = this.scene.currency + Math.round(total).toLocaleString("en")
    if (!this.water) return
    const { gauge, step } = this.scene.tide
    const [level, words] = gauge[Math.min(gauge.length - 1, Math.floor((minute - this.scene.begin) / step))]
    this.water.setAttribute("height", 70 * level)
    this.water.setAttribute("y", this.gaugeFoot - 70 * level)
    this.reading.textContent = `Tide: ${words}`
  }
}

export default function ({ data: scene, parentElement }) {
  const find = (selector) => parentElement.querySelector(selector)
  const [button, slider, clock, speed] = ["button", "input", "time", "select"].map(find)
  const stage = find(".harbours")
  // The page may be redrawn at any moment; the film carries on from where it was,
  // unless it is of other days.
  cancelAnimationFrame(stage.film?.frame)
  if (stage.film?.epoch !== scene.epoch) {
    stage.film = { epoch: scene.epoch, minute: scene.begin, playing: false }
  }
  const { film } = stage
  stage.replaceChildren()
  const harbours = scene.plans.map((plan) => new Harbour(stage, scene, plan))
  const format = new Intl.DateTimeFormat("en-GB", {
    timeZone: scene.zone, weekday: "short", day: "numeric", month: "short", hour: "2-digit", minute: "2-digit",
  })

  function show(minute) {
    film.minute = Math.min(scene.end, Math.max(scene.begin, minute))
    film.playing &&= film.minute < scene.end
    slider.value = film.minute
    clock.textContent = format.format(scene.epoch + film.minute * 60000)
    button.textContent = film.playing ? "Pause" : "Play"
    for (const harbour of harbours) harbour.show(film.minute)
  }

  function play(since) {
    film.frame = requestAnimationFrame((now) => {
      if (!film.playing) return
      show(film.minute + (Math.min(200, now - (since ?? now)) / 1000) * Number(speed.value))
      play(now)
    })
  }

  Object.assign(slider, { min: scene.begin, max: scene.end, oninput: () => show(Number(slider.value)) })
  button.onclick = () => {
    cancelAnimationFrame(film.frame)
    film.playing = !film.playing
    show(film.playing && film.minute >= scene.end ? scene.begin : film.minute)
    play()
  }
  show(film.minute)
  play()
  return () => cancelAnimationFrame(film.frame)
}
