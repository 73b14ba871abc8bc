// Mark a table by clicking its first and last rows in the source grid. Without this script, they are typed.
"use strict";

const marcar = document.getElementById("marcar");
if (marcar) {
  const [folha, primeira, ultima] = ["folha", "primeira", "ultima"].map((nome) => marcar.querySelector(`[name=marca-${nome}]`));
  const grades = [...document.querySelectorAll("table[data-folha]")];
  const numero = (linha) => Number(linha.cells[0].textContent);
  let inicio = null;

  // Each column's field shows a sample of the rows chosen, and hides if they leave it empty.
  const amostrar = (escolhidas) =>
    marcar.querySelectorAll("[data-colunas] select").forEach((lista, j) => {
      const textos = escolhidas.map((linha) => linha.cells[j + 1]?.firstChild?.textContent.trim()).filter(Boolean);
      const campo = lista.closest(".campo");
      const amostra = campo.querySelector(".amostra") || campo.appendChild(document.createElement("span"));
      amostra.className = "amostra";
      amostra.textContent = textos.slice(0, 3).join(" · ");
      const inteira = escolhidas.length > 0 && numero(escolhidas.at(-1)) >= Number(ultima.value);
      campo.hidden = inteira && !textos.length && !lista.value;
    });

  const pintar = () => {
    const [de, ate] = [Number(primeira.value), Number(ultima.value || primeira.value)];
    const escolhidas = [];
    for (const grade of grades) {
      for (const linha of grade.tBodies[0].rows) {
        const dentro = grade.dataset.folha === (folha.value || "0") && de > 0 && numero(linha) >= de && numero(linha) <= ate;
        linha.classList.toggle("escolhida", dentro);
        linha.querySelector("button").ariaPressed = dentro;
        if (dentro) escolhidas.push(linha);
      }
    }
    amostrar(escolhidas);
  };

  const escolher = (grade, n) => {
    const segunda = inicio !== null && grade.dataset.folha === folha.value;
    [primeira.value, ultima.value] = segunda ? [Math.min(inicio, n), Math.max(inicio, n)] : [n, n];
    folha.value = grade.dataset.folha;
    inicio = segunda ? null : n;
    marcar.querySelector("[role=status]").textContent = segunda ? `Linhas ${primeira.value} a ${ultima.value}.` : "Agora clique na última linha.";
    pintar();
    if (segunda) marcar.scrollIntoView({ block: "nearest" });
  };

  for (const grade of grades) {
    for (const linha of grade.tBodies[0].rows) {
      const botao = Object.assign(document.createElement("button"), { type: "button", className: "como-link" });
      botao.textContent = numero(linha);
      botao.ariaLabel = `Escolher a linha ${botao.textContent}`;
      linha.cells[0].replaceChildren(botao);
    }
    grade.tBodies[0].addEventListener("click", ({ target }) => {
      const linha = target.closest("tr");
      // Selecting a cell's text, to copy it, is not choosing its row.
      if (linha && (target.matches("button") || getSelection().isCollapsed)) escolher(grade, numero(linha));
    });
  }

  marcar.addEventListener("input", pintar);
  marcar.addEventListener("keydown", (evento) => {
    if (evento.key !== "Enter" || !evento.target.matches("input")) return;
    evento.preventDefault();
    marcar.querySelector("[name=marcar]").click();
  });
  marcar.querySelector("[data-com-script]").hidden = false;
  pintar();
}
