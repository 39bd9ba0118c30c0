<?xml version="1.0" encoding="UTF-8"?>
<condition xmlns:th="http://www.thymeleaf.org" xmlns:zdy="urn:natleaf:zdy"><!--/* @model {
    condition: {
      select: { columns: { func: string; name: string; nickname: string; comments: string }[] };
      where?: { cds: { func: string; column: string; compare: string; value: unknown; relation: string }[] };
    };
  } */-->
  <select>
    <column th:each="column : ${condition.select.columns}"
            zdy:attr="func=${column.func}; name=${column.name};
                      nickname=${column.nickname}; comments=${column.comments}"/>
  </select>
  <where th:if="${condition.where != null}">
    <cd th:each="cd : ${condition.where.cds}"
        zdy:attr="${#strings.concat('func=', cd.func)};
                  ${#strings.concat('column=', cd.column)};
                  ${#strings.concat('compare=', cd.compare)};
                  value=${cd.value}; relation=${cd.relation}"/>
  </where>
</condition>
