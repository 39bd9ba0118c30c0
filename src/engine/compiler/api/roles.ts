/** What a directive does to its element, for other directives and for `natleaf check`. */
export type Role = 'condition' | 'content';
