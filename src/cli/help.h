#ifndef HYPERLIVE_CLI_HELP_H
#define HYPERLIVE_CLI_HELP_H

#include <stdio.h>

void print_help(FILE *stream);

#endif
