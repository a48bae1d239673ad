#include "help.h"

#include <hyperlive.h>

enum { HELP_COLUMN = 34 };

static const char USAGE[] =
    "hyperlive finds leaks in hardware, checks HyperLTL properties, and builds circuits that have them.\n"
    "\n"
    "Usage:\n"
    "  hyperlive leaks   [OPTIONS] MODEL... --secret S   for each output: a proof, or the path of a leak\n"
    "  hyperlive check   [OPTIONS] MODEL... SPEC         one model for all quantifiers, or one for each\n"
    "  hyperlive check   [OPTIONS] MODEL... -f FORMULA   the same, with the specification in place\n"
    "  hyperlive check   [OPTIONS] MODEL.smv             the model's own LTLSPEC and INVARSPEC\n"
    "  hyperlive synth   [OPTIONS] SPEC                  build a system that satisfies every property\n"
    "  hyperlive sat     SPEC                            whether some set of traces satisfies the formula\n"
    "  hyperlive implies SPEC SPEC                       whether each that satisfies the first satisfies the second\n"
    "  hyperlive equivalent SPEC SPEC                    whether the same sets satisfy both\n"
    "  hyperlive certify DIR MODEL... SPEC               check what --out DIR wrote (no MODEL after synth)\n"
    "  hyperlive export  MODEL... SPEC -o FILE.aig       the product, for any hardware model checker\n"
    "  hyperlive signals MODEL                           the names that a formula can use\n"
    "  hyperlive simulate MODEL                          whether a Verilog simulator agrees with the model\n"
    "  hyperlive jobs    [MODEL...] SPEC                 the properties, one a line, for a scheduler\n"
    "  hyperlive merge   SPEC RESULT...                  one verdict from the JSON of all jobs\n"
    "\n"
    "A formula: forall A B. exists C. G (key[C] = key[A]) & G (out[C] = out[B])\n"
    "with ! & | xor -> <->, X F G U W R, the past Y O H S, and + - * / mod = != < <= on words.\n"
    "\n"
    "Options:\n";

static const char EXIT_CODES[] =
    "\n"
    "Exit: 0 all hold, 1 one fails, 2 bad usage or input, 3 none fails and one is unknown,\n"
    "      4 internal error. For synth, 0 is realizable and 1 unrealizable.\n"
    "      For sat, implies and equivalent, 0 is yes and 1 no.\n"
    "      For certify, 0 is valid, 1 invalid and 3 no evidence.\n"
    "      For simulate, 0 is agreement, 1 disagreement and 3 nothing compared.\n"
    "      export, signals and jobs give 0, or 3 at a limit.\n";

static void print_option(FILE *stream, const hyperlive_option *option) {
    int width = option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "      ");
    width += fprintf(stream, "--%s %s", option->name, option->argument ? option->argument : "");
    (void)fprintf(stream, "%*s  %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
}

void print_help(FILE *stream) {
    (void)fputs(USAGE, stream);
    for (size_t i = 0; hyperlive_option_at(i); i++)
        print_option(stream, hyperlive_option_at(i));
    print_option(stream, &(hyperlive_option){"help", 'h', NULL, "a summary of commands and options"});
    print_option(stream, &(hyperlive_option){"version", 0, NULL, "the version"});
    (void)fputs(EXIT_CODES, stream);
}
