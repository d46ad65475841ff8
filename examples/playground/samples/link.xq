(: A recursive updating function numbers the sections. :)
declare updating function local:number($parent, $prefix) {
  for $section at $n in $parent/section
  return (
    insert node attribute number { $prefix || $n } into $section,
    local:number($section, $prefix || $n || ".")
  )
};

local:number(/article, ""),

(: Each address in the text becomes a link. :)
for $text in //p//text()[contains(., "https:")]
return replace node $text with
  analyze-string($text, "https:\S+")/*
  ! (if (self::fn:match) then <a href="{ . }">{ text() }</a> else text())
