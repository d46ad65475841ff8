copy $book := /book, $note := <note/>
modify (rename node $book as "volume", insert node "checked" into $note)
return ($book, $note)
