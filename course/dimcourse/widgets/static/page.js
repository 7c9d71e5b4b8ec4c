// Styles a served page, and follows ?lang= to the same notebook in that language.
export default {
  render({ model }) {
    if (!document.getElementById("rendered_cells")) return;
    const [language, languages] = [model.get("language"), model.get("languages")];
    document.documentElement.classList.add("dc-served");
    document.documentElement.lang = language;
    document.title = document.querySelector("h1")?.firstChild.textContent ?? document.title;

    const address = new URL(location.href);
    const wanted = address.searchParams.get("lang");
    if (languages.includes(wanted) && wanted !== language) {
      const folder = (language === languages[0] ? "" : "../") + (wanted === languages[0] ? "" : `${wanted}/`);
      location.replace(new URL(folder + address.pathname.split("/").pop() + address.search, address));
    }

    // A variant named on the start page goes along to the labs.
    const variant = address.searchParams.get("variant");
    for (const link of variant ? document.querySelectorAll('.jp-RenderedMarkdown a[href$=".ipynb"]') : []) {
      link.search = new URLSearchParams({ variant });
    }
  },
};
