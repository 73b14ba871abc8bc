SETORES = {
    "gas": "Gás canalizado",
    "pedagio": "Pedágio",
    "residuos": "Resíduos sólidos",
    "atacado": "Água por atacado",
    "energia": "Energia elétrica",
}
