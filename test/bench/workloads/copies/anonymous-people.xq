copy $people := /site/people
modify (
  for $person at $position in $people/person
  return (
    replace value of node $person/name with concat("Person ", $position),
    delete nodes $person/(address, watches, @id)
  )
)
return $people
