for $author in /library/author
return <author name="{$author/@name}">{ count(/library/book[@by = $author/@id]) }</author>
