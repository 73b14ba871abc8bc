// Spreadsheet habits for the editing grid: paste a block, move with the arrows, insert and remove rows.
// Without this script the grid still works, a few blank rows at a time.
"use strict";

for (const grade of document.querySelectorAll("[data-grade]")) {
  const corpo = grade.tBodies[0];
  const casas = (linha) => [...linha.querySelectorAll("input, select")];

  const numerar = () =>
    [...corpo.rows].forEach((linha, i) => {
      linha.cells[0].textContent = i + 1;
      for (const item of linha.querySelectorAll("[aria-label]")) {
        item.ariaLabel = item.ariaLabel.replace(/\d+$/, i + 1);
      }
    });

  const inserir = (depoisDe) => {
    const nova = depoisDe.cloneNode(true);
    nova.querySelectorAll(".falha").forEach((falha) => falha.remove());
    for (const casa of casas(nova)) {
      casa.value = "";
      casa.removeAttribute("aria-invalid");
    }
    depoisDe.after(nova);
    return nova;
  };

  for (const linha of corpo.rows) {
    const celula = linha.insertCell();
    celula.className = "da-linha";
    for (const rotulo of ["Inserir", "Remover"]) {
      const botao = Object.assign(document.createElement("button"), { type: "button", textContent: rotulo });
      botao.className = "como-link";
      botao.ariaLabel = rotulo === "Inserir" ? "Inserir abaixo da linha 0" : "Remover a linha 0";
      celula.append(botao);
    }
  }
  numerar();

  corpo.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    const linha = target.closest("tr");
    const vizinha = linha.nextElementSibling || linha.previousElementSibling;
    const remover = target.textContent === "Remover";
    casas(remover && vizinha ? vizinha : inserir(linha))[0].focus();
    if (remover) linha.remove();
    numerar();
  });

  corpo.addEventListener("keydown", (evento) => {
    const passo = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[evento.key];
    if (!passo || !evento.target.matches("input")) return;
    evento.preventDefault();
    const linha = evento.target.closest("tr");
    const destino = corpo.rows[linha.sectionRowIndex + passo];
    if (destino) casas(destino)[casas(linha).indexOf(evento.target)].focus();
  });

  corpo.addEventListener("paste", (evento) => {
    const texto = evento.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!/[\t\r\n]/.test(texto)) return;
    evento.preventDefault();
    let linha = evento.target.closest("tr");
    const coluna = casas(linha).indexOf(evento.target);
    const bloco = texto.split(/\r\n|\r|\n/).map((colada) => colada.split("\t"));
    const aviso = grade.parentElement.querySelector("[role=alert]");
    aviso?.remove();
    if (bloco.some((celulas) => coluna + celulas.length > casas(linha).length)) {
      const falha = Object.assign(document.createElement("p"), { className: "falha", role: "alert" });
      falha.textContent = "O bloco copiado tem mais colunas do que cabem a partir desta célula. Nada foi colado.";
      grade.before(falha);
      return;
    }
    for (const celulas of bloco) {
      celulas.forEach((valor, j) => {
        const casa = casas(linha)[coluna + j];
        // A list keeps a pasted value that it does not offer, so that the server can name it.
        if (casa.options && ![...casa.options].some((opcao) => opcao.value === valor.trim())) casa.add(new Option(valor.trim()));
        casa.value = valor.trim();
      });
      linha = linha.nextElementSibling || inserir(linha);
    }
    numerar();
  });
}
