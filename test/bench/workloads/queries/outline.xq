declare function local:outline($element as element(), $depth as xs:integer) as element()* {
  for $child in $element/*
  return
    if ($child/self::listitem)
    then <point depth="{$depth}" keywords="{count($child/text/keyword)}">{local:outline($child, $depth + 1)}</point>
    else local:outline($child, $depth)
};

<outline>{local:outline(/site/regions, 1)}</outline>
