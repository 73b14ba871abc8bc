"""What the API's routes share.

`base` has the views' bases and paging, `formato` and `campos` the spelling of bodies, and `erros` the error shape.
`token` and `limite` say who may call. `desconhecidos` answers for query parameters that a route does not take, and
`lancadas` lists the routes that may not refuse them. `esquema` and `openapi` write the schema; `documentacao` shows it.
"""
