/* flags: -fshort-enums -fshort-wchar */
enum small { ONE = 255 };
enum medium { MINUS = -1, MANY = 255 };
_Static_assert(sizeof(enum small) == 1 && sizeof(enum medium) == 2 && sizeof ONE == 4, "");
_Static_assert(sizeof L"ab" == 6 && __WCHAR_MAX__ == 0xffff && sizeof(__WINT_TYPE__) == 4, "");
unsigned short wide[] = L"ab";
