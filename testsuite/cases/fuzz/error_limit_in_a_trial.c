/* flags: -fmax-errors=2 */
>
#u
#inclu<tgmah>
t floor(ruct{}
#agma pack