export function mount(el, host) {
  adopt(el);
  // A first frame works as it is, and may have been answered already.
  if (!el.querySelector(".dc-quiz")) el.innerHTML = host.settings.shell;
}
