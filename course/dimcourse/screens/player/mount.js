export default {
  render({ model, el }) {
    adopt(el);
    el.classList.add("dc-card");
    const player = new Player(el, model.get("content"));
    return () => player.pause();
  },
};
