// Follows a screen's script, and gives its `mount` a host made of anywidget's model.

// Once a page: the browser would match every copy of a rule at every redraw.
function addSheets(sheets) {
  for (const [name, text] of sheets) {
    const sheet = document.querySelector(`style[data-dc-sheet="${name}"]`) ?? document.head.appendChild(document.createElement("style"));
    sheet.dataset.dcSheet = name;
    if (sheet.textContent !== text) sheet.textContent = text;
  }
}

export default {
  initialize: ({ model }) => addSheets(model.get("_sheets")),
  render: ({ model, el }) =>
    mount(el, {
      get settings() {
        return model.get("settings");
      },
      onSettings: (listener) => model.on("change:settings", listener),
      send: (message, buffers) => model.send(message, undefined, buffers),
      onMessage: (listener) => model.on("msg:custom", listener),
      patience: 8000,
      ownsPage: Boolean(document.getElementById("rendered_cells")),
    }),
};
