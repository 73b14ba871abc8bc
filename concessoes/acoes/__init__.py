"""Operations on contracts, indices and books.

implantar, parametrizar, trocar                       setting up a concession, its parameters, a change of
                                                      concessionaire
importar_indice, atualizar_indices, confirmar_indice  storing a series, its daily refresh, its doubtful months
acumular                                              the index methods, on stored series
declarar, conferir_declaracao, pagar                  declarations, their alerts, and payments
apurar, lancar, vigiar                                working out repasses, booking differences, noticing changes
medir                                                 the steps of a measurement
verificar                                             finding an altered amount
termos                                                a released import path
"""
