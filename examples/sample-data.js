// The models of the two XML templates in templates/.
export const pinfo = { firstname: 'Ada', lastname: 'Lovelace', country: 'England' };

export const condition = {
  select: {
    columns: [
      { func: '', name: 'region', nickname: '地区', comments: '' },
      { func: 'sum', name: 'amount', nickname: 'total', comments: 'net & gross' },
    ],
  },
  where: {
    cds: [
      { func: '', column: 'year', compare: '>=', value: 2024, relation: 'and' },
      { func: 'trim', column: 'note', compare: '=', value: null, relation: '' },
    ],
  },
};
