// Follows a run's progress, and reloads the page when it stops.
"use strict";

const painel = document.querySelector("[data-andamento]");

async function acompanhar() {
  try {
    const andamento = await (await fetch(painel.dataset.andamento)).json();
    if (!andamento.ativa) return location.reload();
    painel.querySelector("progress").value = andamento.progresso;
    painel.querySelector("[role=status]").textContent = andamento.mensagem;
  } catch {
    painel.querySelector("[role=status]").textContent = "Sem resposta do servidor. Tentando de novo…";
  }
  setTimeout(acompanhar, 1000);
}

if (painel) acompanhar();
