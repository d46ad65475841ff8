for $book in //book
group by $year := string($book/@year)
order by $year descending
return <year value="{$year}" books="{count($book)}"/>
