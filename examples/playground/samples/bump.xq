(: The quotes, spaces, entities and CDATA of the document stay
   as they are. Turn off "Show as diff" to see all of it. :)
declare function local:next-minor($version as xs:string) {
  let $parts := tokenize($version, "\.")
  return string-join(($parts[1], xs:integer($parts[2]) + 1, 0), ".")
};

for $version in /project/@version
return replace value of node $version with local:next-minor($version)
