// Hides the fields of a new agency or concessionaire while an existing one is chosen.
"use strict";
for (const escolha of document.querySelectorAll("select[name$='-id']")) {
  const outros = [...escolha.closest("section").querySelectorAll(".campo")].filter((c) => !c.contains(escolha));
  const ajustar = () => outros.forEach((campo) => (campo.hidden = Boolean(escolha.value)));
  escolha.addEventListener("change", ajustar);
  ajustar();
}
