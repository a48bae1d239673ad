// GTKWave's save file for the dump of a design: which signals it shows when it opens, and where its marker stands.
#ifndef HYPERLIVE_REPORT_VCD_SAVE_FILE_H
#define HYPERLIVE_REPORT_VCD_SAVE_FILE_H

#include "hyper/result.h"

void save_file_print(Text *to, const Property *property, const Result *result);

#endif
