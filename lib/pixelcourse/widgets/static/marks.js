// Marks, drawn on any panel through that panel's mapping from data to screen.

export const asBytes = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

// Copied, because a buffer from the websocket need not start on a multiple of four.
export const asFloats = (view) => new Float32Array(asBytes(view).slice().buffer);

export function numberText(value, digits = 4) {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return String(value).replace("-", "−");
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size >= 1e6 || size < 1e-4 ? rounded.toExponential() : String(rounded);
  return text.replaceAll("-", "−");
}

const GRAYS = Uint32Array.from({ length: 256 }, (_, level) => 0xff000000 | (level * 0x010101));

/** Paint gray or RGB bytes onto a canvas of their own size. */
export function rasterize(canvas, { shape: [height, width, channels], pixels, table }) {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  const target = new Uint32Array(image.data.buffer);
  const source = asBytes(pixels);
  if (channels) {
    for (let i = 0, j = 0; i < target.length; i++, j += 3) {
      target[i] = 0xff000000 | (source[j + 2] << 16) | (source[j + 1] << 8) | source[j];
    }
  } else {
    const colors = table ? new Uint32Array(asBytes(table).slice().buffer) : GRAYS;
    for (let i = 0; i < target.length; i++) target[i] = colors[source[i]];
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function stroke(ctx, mark, scene, width) {
  ctx.setLineDash(mark.dashed ? [6, 4] : []);
  if (scene.halo) {
    ctx.save();
    Object.assign(ctx, { strokeStyle: "#0009", lineWidth: width + 1.5 });
    ctx.stroke();
    ctx.restore();
  }
  ctx.lineWidth = width;
  ctx.stroke();
}

function dot(ctx, x, y, radius) {
  if (radius < 1.5) return ctx.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  ctx.moveTo(x + radius, y);
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

const PAINTERS = {
  line(ctx, mark, points, scene) {
    for (const [x, y] of points) ctx.lineTo(x, y);
    if (mark.closed) ctx.closePath();
    if (mark.fill) {
      ctx.globalAlpha = 0.22;
      ctx.fill();
      ctx.globalAlpha = 1;
    }
    stroke(ctx, mark, scene, mark.width);
  },
  segments(ctx, mark, points, scene) {
    for (let i = 0; i < points.length; i += 2) {
      const [[x0, y0], [x1, y1]] = [points[i], points[i + 1]];
      ctx.moveTo(x0, y0);
      ctx.lineTo(x1, y1);
      const barb = Math.min(8, Math.hypot(x1 - x0, y1 - y0) / 2.5);
      for (const turn of mark.arrows ? [-0.45, 0.45] : []) {
        const angle = Math.atan2(y1 - y0, x1 - x0) + turn;
        ctx.moveTo(x1 - barb * Math.cos(angle), y1 - barb * Math.sin(angle));
        ctx.lineTo(x1, y1);
      }
    }
    stroke(ctx, mark, scene, mark.width);
  },
  points(ctx, mark, points, scene) {
    const rgb = mark.colors && asBytes(mark.colors);
    points.forEach(([x, y], i) => {
      dot(ctx, x, y, mark.size);
      if (!rgb) return;
      ctx.fillStyle = `rgb(${rgb[3 * i]} ${rgb[3 * i + 1]} ${rgb[3 * i + 2]})`;
      ctx.fill();
      ctx.beginPath();
    });
    if (mark.hollow) return stroke(ctx, mark, scene, 1.5);
    if (scene.halo && mark.size >= 1.5) stroke(ctx, mark, scene, 0.5);
    ctx.fill();
  },
  pins(ctx, mark, points, scene) {
    for (const [x, y] of points) {
      ctx.moveTo(x, scene.y(0));
      ctx.lineTo(x, y);
    }
    stroke(ctx, mark, scene, points.length > 80 ? 1 : 1.5);
    ctx.beginPath();
    for (const [x, y] of points) dot(ctx, x, y, points.length > 40 ? 1.8 : 3);
    ctx.fill();
  },
  bars(ctx, mark, points, scene, xy) {
    points.forEach(([x, y], i) => {
      const full = Math.abs(scene.x(xy[2 * i] + mark.width / 2) - scene.x(xy[2 * i] - mark.width / 2));
      const width = full > 5 ? full - 1 : Math.max(full, 1);
      ctx.rect(x - width / 2, Math.min(y, scene.y(0)), width, Math.abs(scene.y(0) - y));
    });
    ctx.globalAlpha = scene.severalBars ? 0.65 : 1;
    ctx.fill();
  },
  guide(ctx, mark, [[x, y]], scene) {
    ctx.moveTo(mark.upright ? x : 0, mark.upright ? 0 : y);
    ctx.lineTo(mark.upright ? x : 4000, mark.upright ? 4000 : y);
    stroke(ctx, { dashed: true }, scene, 1.25);
  },
  label(ctx, mark, [[x, y]], scene) {
    ctx.font = `${mark.size * scene.textScale}px ${scene.font}`;
    Object.assign(ctx, { textAlign: mark.align, textBaseline: "middle" });
    if (scene.halo) {
      Object.assign(ctx, { strokeStyle: "#000b", lineWidth: 3 });
      ctx.strokeText(mark.text, x, y);
    }
    ctx.fillText(mark.text, x, y);
  },
  backdrop(ctx, mark, [[left, bottom], [right, top]]) {
    ctx.translate(left, top);
    ctx.scale(right - left, bottom - top);
    ctx.drawImage(rasterize(document.createElement("canvas"), mark), 0, 0, 1, 1);
  },
};

export function drawMarks(ctx, marks, scene) {
  const severalBars = marks.filter((mark) => mark.kind === "bars").length > 1;
  const onScreen = (value) => Math.max(-1e5, Math.min(1e5, value));
  for (const mark of marks.filter((mark) => mark.kind in PAINTERS)) {
    const xy = asFloats(mark.xy);
    const points = [];
    for (let i = 0; i < xy.length; i += 2) points.push([onScreen(scene.x(xy[i])), onScreen(scene.y(xy[i + 1]))]);
    const color = mark.color !== "ink" ? mark.color : scene.halo ? "#fff" : scene.ink;
    ctx.save();
    Object.assign(ctx, { strokeStyle: color, fillStyle: color, lineJoin: "round" });
    ctx.beginPath();
    PAINTERS[mark.kind](ctx, mark, points, { ...scene, severalBars }, xy);
    ctx.restore();
  }
}
