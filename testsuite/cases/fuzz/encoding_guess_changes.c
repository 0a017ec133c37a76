/* flags: -fmax-errors=2 */
#eýine â€™