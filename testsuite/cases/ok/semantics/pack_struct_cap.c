/* flags: -fpack-struct=2 */
struct capped { char c; long l; };
struct split { char c; long : 0; char d; };
#pragma pack(4)
struct wider { char c; long l; };
#pragma pack()
struct again { char c; long l; };
_Static_assert(sizeof(struct capped) == 10 && sizeof(struct split) == 3, "");
_Static_assert(sizeof(struct wider) == 12 && sizeof(struct again) == 10, "");
