// Provisions, laid out as Lei Complementar 95/1998 has them.
#let paragrafo(corpo) = par(first-line-indent: (amount: 1.25cm, all: true), corpo)

#let ultima-palavra = regex("(?:[^ \n]*(?:\$|º|°|§|rts?\.) )?[^ \n]{1,39}$")

#let com-cauda(texto, cauda) = {
  let fim = if cauda != none { texto.match(ultima-palavra) }
  if fim == none { texto } else { texto.slice(0, fim.start) + box(fim.text + cauda) }
}

// A heading, or a provision and then each line that it quotes. `cauda` ends its last line.
#let dispositivo(d, cauda: none) = if d.nivel < 0 {
  let linhas = (d.marca, d.texto).filter(linha => linha != "").join("\n")
  block(width: 100%, above: 1.6em, sticky: true, align(center, par(justify: false, strong(com-cauda(linhas, cauda)))))
} else {
  let linhas = d.texto.split("\n")
  linhas.last() = com-cauda(linhas.last(), cauda)
  let (proprio, ..citadas) = linhas
  let recuo = calc.max(0, d.nivel - 1) * 0.6cm
  let marca = if d.nivel == 0 { strong(d.marca) } else { d.marca }
  let anuncia = d.texto.split("\n").first().ends-with(":") and cauda == none
  block(width: 100%, inset: (left: recuo), sticky: anuncia, paragrafo[#marca #proprio])
  for linha in citadas { pad(left: recuo + 2.5cm, text(10pt, par(linha))) }
}

// The signature never stands alone on a page. Room for it hangs from the text's last line, which so moves with it.
#let assinado(dispositivos, fecho) = context {
  let altura = measure(fecho, width: 16.6cm).height + 3em.to-absolute()
  for (i, d) in dispositivos.enumerate(start: 1) {
    dispositivo(d, cauda: if i == dispositivos.len() { box(height: altura, baseline: altura) })
  }
  if dispositivos.len() > 0 { v(1.5em - altura) }
  block(width: 100%, breakable: false, fecho)
}
