for $node in /doc/node()
return typeswitch ($node)
  case $title as element(title) return <h1>{ $title/text() }</h1>
  case comment() return ()
  default return $node
