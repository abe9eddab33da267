// A background colour for each variant.

const LEVELS = [135, 165, 195, 225, 255];
/** A colour as the eye has it: lightness, red against green, and yellow against blue.
 * @param {number[]} channels */
const perceived = ([red, green, blue]) => [(red + 2 * green + blue) / 8, red - green, (red + green) / 2 - blue];

/** @param {number[]} one @param {number[]} other */
const contrast = (one, other) => Math.hypot(...perceived(one).map((value, index) => value - perceived(other)[index]));

/** Light colours, each as far as it can be from the page's white and from those before it. Red is
 * left for errors, and grey for skips. */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function palette() {
  const all = LEVELS.flatMap((red) => LEVELS.flatMap((green) => LEVELS.map((blue) => [red, green, blue])));
  const left = all.filter(([red, green, blue]) => {
    const isRed = red > green && red > blue && Math.abs(green - blue) <= 30;
    return red + 2 * green + blue / 2 >= 650 && Math.max(red, green, blue) - Math.min(red, green, blue) >= 60 && !isRed;
  });
  const taken = [[255, 255, 255]];
  while (left.length > 0) {
    const room = left.map((one) => Math.min(...taken.map((other) => contrast(one, other))));
    taken.push(...left.splice(room.indexOf(Math.max(...room)), 1));
  }
  return taken.slice(1).map((channels) => `rgb(${channels.join(" ")})`);
}
