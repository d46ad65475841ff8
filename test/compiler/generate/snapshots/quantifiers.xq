every $row in /table/row satisfies some $cell in $row/cell satisfies $cell/@key = "total"
