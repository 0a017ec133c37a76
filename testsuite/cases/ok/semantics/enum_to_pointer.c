enum mode { FAST };
void *payload(enum mode mode, _Bool flag) { return flag ? (void *)mode : (void *)flag; }
