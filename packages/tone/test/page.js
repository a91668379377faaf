/** The values of a stream so far, and from now on. */
export function collect(stream) {
  const values = [];
  stream.subscribe((value) => values.push(value));
  return values;
}

export function mount(html) {
  document.body.innerHTML = html;
  return document.body.firstElementChild;
}
