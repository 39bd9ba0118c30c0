-- [[${header.trim()}]]
[# th:each="entity : ${entities}"]

-- [[${entity.about}]]
CREATE TABLE [[${entity.table}]] (
  [# th:each="field : ${entity.fields}"]
  [[${field.column}]] [[${types[field.type].sql}]][# th:unless="${field.optional}"] NOT NULL[/][# th:if="${field.unique}"] UNIQUE[/][# th:if="${field.references}"] REFERENCES [[${field.references}]] (id)[/],
  [/]
  id INTEGER PRIMARY KEY
);
[/]
