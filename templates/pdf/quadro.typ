// Tables whose columns are measured, so that no figure ever runs into its neighbour or past the margin.
#let cinza = luma(238)
#let margem = 2.2cm
#let recuo = 4pt
#let menor-corpo = 6.5pt
// What is never parted at a line's end: a currency, "nº", "Art." or "§" from what follows it, and a unit.
// Plain classes and ASCII boundaries keep these fast, since every text passes through them.
#let inseparavel = "(?-u:\b)(?:[A-Za-z]{1,3}\$[ /]|[nN]\.?[º°]s? |[Aa]rts?\. )[^ \n]{1,30}|§+ [0-9º]+"
#let palavra = regex("[(“]?(?:" + inseparavel + ")|[^ \n]{1,39}")
#let numero = regex("^([A-Za-z]{1,3}\$ )?[-+]?[0-9][0-9.,]*[…%]?$")

#let titular(texto, ..opcoes) = table.cell(fill: cinza, ..opcoes, strong(texto))

// For each column, the width of its widest word and of its widest cell.
#let medir(cabecalho, linhas, negrito) = range(cabecalho.len()).map(i => {
  let celulas = linhas.map(linha => linha.at(i)).dedup().join("\n", default: "")
  let palavras(texto) = texto.matches(palavra).map(m => m.text).dedup().join("\n", default: "")
  let largura(texto, forte) = measure(text(weight: if forte { "bold" } else { "regular" }, texto)).width + 0.5pt
  let minima = calc.max(largura(palavras(cabecalho.at(i)), true), largura(palavras(celulas), negrito))
  (minima: minima, cheia: calc.max(minima, largura(celulas, negrito)), titulo: largura(cabecalho.at(i), true))
})

// Every column gets its widest word. What is left goes to whole cells, narrowest first, then to whole headers.
#let repartir(medidas, escala, livre) = {
  let larguras = medidas.map(m => m.minima * escala)
  for alvos in (medidas.map(m => m.cheia), medidas.map(m => calc.max(m.cheia, m.titulo))) {
    let faltas = alvos.zip(larguras).map(((alvo, largura)) => alvo * escala - largura)
    for (vez, (i, falta)) in faltas.enumerate().sorted(key: par => par.at(1)).enumerate() {
      larguras.at(i) += calc.min(falta, (livre - larguras.sum()) / (faltas.len() - vez))
    }
  }
  larguras.map(largura => largura + (livre - larguras.sum()) / larguras.len() + 2 * recuo)
}

// `topo` and `celulas` replace the plain header and body, whose texts are still what is measured.
// A table too wide even in the smallest type is cut in two, and both halves have the columns that name its rows.
#let quadro(cabecalho, linhas, numericas: none, topo: none, celulas: none, corpo: 9pt) = {
  let n = cabecalho.len()
  let direita = if numericas != none { numericas } else {
    range(n).map(i => i > 0 and linhas.any(linha => linha.at(i).contains(numero)))
  }
  let tamanho = if n > 6 { corpo - 1pt } else { corpo }
  set text(size: tamanho)
  set par(justify: false, leading: 0.5em)
  context {
    let largura = if page.flipped { 29.7cm } else { 21cm } - 2 * margem
    let (medidas, livre) = (medir(cabecalho, linhas, celulas != none), largura - 2 * recuo * n)
    let escala = calc.min(1, livre / medidas.map(m => m.minima).sum())
    let nomes = if true in direita { calc.max(1, direita.position(d => d)) } else { 1 }
    if escala * tamanho < menor-corpo and celulas == none and n - nomes > 1 {
      let meio = calc.ceil((nomes + n) / 2)
      for parte in (range(meio), range(nomes) + range(meio, n)) {
        let so(linha) = parte.map(i => linha.at(i))
        quadro(so(cabecalho), linhas.map(so), numericas: so(direita), corpo: corpo)
      }
    } else {
      set text(size: tamanho * escala)
      table(
        columns: repartir(medidas, escala, livre),
        inset: (x: recuo, y: 3.5pt),
        stroke: 0.4pt + luma(120),
        align: (x, y) => horizon + if direita.at(x) { right } else { left },
        table.header(..if topo != none { topo } else { cabecalho.map(titular) }),
        ..if celulas != none { celulas } else { linhas.flatten() },
      )
    }
  }
}
