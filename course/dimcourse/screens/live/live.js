// The browser's own slider: it has a name for screen readers, and shows the language's decimal sign.
export default {
  render({ model, el }) {
    el.innerHTML = '<label class="dc dc-slider"><span></span><input type="range"><output></output></label>';
    const [name, input, output] = el.firstChild.children;
    const { label, language, digits, ...range } = model.get("settings");
    const number = new Intl.NumberFormat(language, { minimumFractionDigits: digits, useGrouping: false });
    Object.assign(input, range, { ariaLabel: label });
    name.textContent = label;
    const show = () => {
      input.value = model.get("value");
      output.textContent = input.ariaValueText = number.format(model.get("value")).replace("-", "−");
    };
    input.oninput = () => {
      model.set("value", input.valueAsNumber);
      model.save_changes();
    };
    model.on("change:value", show);
    show();
  },
};
