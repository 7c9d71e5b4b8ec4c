export function mount(el, host) {
  adopt(el);
  el.classList.add("dc-card");
  const player = new Player(el, host.settings);
  return () => player.pause();
}
