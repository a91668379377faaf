import { Filter, ParametricEQ } from "@buttertone/tone";
import { expect, test } from "vitest";
import { boxWith, made, part, press, show } from "../test/in-page.js";

const styleOf = (node) => node.ownerDocument.defaultView.getComputedStyle(node);

test.each(["with", "without"])("curves and arcs have their colours %s light-dark()", async (support) => {
  const curves = [{ node: made(new Filter(200)) }];
  const { element: plot } = await show("<bt-response></bt-response>", { node: made(new Filter()), curves });
  const { element: knob } = await show("<bt-knob></bt-knob>");
  for (const { shadowRoot } of support === "with" ? [] : [plot, knob]) {
    const rules = shadowRoot.adoptedStyleSheets.flatMap(({ cssRules }) => [...cssRules].map(({ cssText }) => cssText));
    shadowRoot.adoptedStyleSheets = [new CSSStyleSheet()];
    shadowRoot.adoptedStyleSheets[0].replaceSync(rules.join("").replaceAll("light-dark(", "unknown("));
  }
  const strokes = [part(knob, "arc"), part(plot, "main-curve"), part(plot, "curve")].map(
    (path) => styleOf(path).stroke,
  );
  expect(strokes).toEqual(["rgb(168, 106, 0)", "rgb(168, 106, 0)", "oklch(0.52 0.15 240)"]);
});

test("they keep their styles, their node and their keys in an iframe, and when they come back", async () => {
  const filter = made(new Filter(800));
  const { element: knob, box } = await show("<bt-knob></bt-knob><bt-keyboard></bt-keyboard>", {
    param: filter.frequency,
  });
  const keyboard = knob.nextElementSibling;
  const notes = [];
  keyboard.addEventListener("change", ({ detail }) => notes.push(detail.note));
  const frame = boxWith("<iframe srcdoc='<p></p>'></iframe>").firstElementChild;
  await new Promise((resolve) => frame.addEventListener("load", resolve));
  for (const [home, hz] of [
    [frame.contentDocument.body, 300],
    [box, 400],
  ]) {
    home.append(knob, keyboard);
    expect([knob.offsetWidth, keyboard.offsetHeight]).toEqual([84, 160]);
    filter.frequency.value = hz;
    await expect.poll(() => part(knob, "value").textContent).toBe(`${hz} Hz`);
    press(home, "a", { code: "KeyA" });
  }
  expect(notes).toEqual([48, 48]);
});

test.each([300, 360, 560])("at %d px the EQ's fields show their whole values", async (width) => {
  const band = { type: "highshelf", frequency: 12345, gain: -12.5 };
  const { element } = await show(
    "<bt-eq></bt-eq>",
    { node: made(new ParametricEQ({ bands: [band], preamp: -12.5 })) },
    width,
  );
  element.shadowRoot.querySelector(".number").click();
  await element.updateComplete;
  const ruler = document.createElement("canvas").getContext("2d");
  const fields = [...element.shadowRoot.querySelectorAll("select, [type=number]")];
  const isCut = (field) => {
    const { fontSize, fontFamily, paddingLeft } = styleOf(field);
    ruler.font = `${fontSize} ${fontFamily}`;
    const arrow = field.localName === "select" ? 16 : 0;
    return ruler.measureText(field.value).width + 2 * parseFloat(paddingLeft) + arrow > field.offsetWidth - 2;
  };
  expect([fields.length, fields.filter(isCut).map(({ ariaLabel }) => ariaLabel)]).toEqual([7, []]);
  expect(part(element, "bands").scrollWidth).toBeLessThanOrEqual(width);
});

test("the scope has room for its longest reading", async () => {
  const { element } = await show("<bt-scope></bt-scope>");
  const reading = part(element, "meter").lastElementChild.cloneNode();
  part(element, "meter").lastElementChild.replaceWith(reading);
  reading.textContent = "Clipping, −59.9 dB";
  reading.style.fontWeight = "700";
  const text = new Range();
  text.selectNodeContents(reading);
  expect(text.getBoundingClientRect().width).toBeLessThanOrEqual(reading.clientWidth);
});
