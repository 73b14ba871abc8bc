// Folded parts of a page: a link into one opens it, and one button opens or closes all of a section's.
function abrirOAlvo() {
  const alvo = document.getElementById(location.hash.slice(1));
  if (!alvo) return;
  const propria = alvo.querySelector(":scope > details.dobra");
  if (propria) propria.open = true;
  for (let dobra = alvo.closest("details"); dobra; dobra = dobra.parentElement.closest("details")) dobra.open = true;
  alvo.scrollIntoView();
}

for (const botao of document.querySelectorAll("[data-abrir-dobras]")) {
  const dobras = [...botao.closest(".dobras").querySelectorAll("details")];
  const todas = () => dobras.every((dobra) => dobra.open);
  const rotular = () => (botao.textContent = `${todas() ? "Fechar" : "Abrir"} tudo`);
  botao.hidden = dobras.length < 2;
  botao.addEventListener("click", () => {
    const abrir = !todas();
    for (const dobra of dobras) dobra.open = abrir;
  });
  for (const dobra of dobras) dobra.addEventListener("toggle", rotular);
  rotular();
}

addEventListener("hashchange", abrirOAlvo);
abrirOAlvo();
