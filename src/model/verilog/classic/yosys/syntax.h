// The syntax trees of modules as Yosys has parsed them, read from the output of `read_verilog -dump_ast1`.
#ifndef HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SYNTAX_H
#define HYPERLIVE_MODEL_VERILOG_CLASSIC_YOSYS_SYNTAX_H

#include "base/hash.h"

typedef struct Syntax Syntax;
typedef struct Sizing Sizing;

struct Syntax {
    const char *kind;  // Yosys's name for it, without AST_
    const char *name;  // may be empty
    const char *place; // FILE:LINE, of itself or of the nearest node around it that has one
    Syntax *parent, *first, *last, *next;
    Syntax *scope;    // the nearest node around it that can hold declarations
    const char *bits; // of a constant, the highest first; null for a string
    double width;     // 0 unless the dump states it
    uint32_t port;    // its position among the ports or arguments, from 1; else 0
    bool is_input, is_output, is_signed, is_unsized;
    bool is_array; // a member with several dimensions, in a struct that Yosys has laid out
    // Noted by usage.h.
    bool is_noted;         // a module
    bool is_called;        // a function or a task
    bool is_inlined;       // a function with a call that Yosys does not run itself
    bool may_be_constant;  // an argument that some call makes constant; all of a function if it makes them all
    bool is_fixed;         // an argument that is constant in a call that Yosys inlines
    bool changes;          // a variable that an always block or a task assigns
    const Syntax *initial; // the initial block or the constant assignment that gives a variable its value
    // Kept by sizes.h.
    bool is_sized;
    Sizing *sizing;
};

// Zeroed at first.
typedef struct {
    Arena arena;
    Syntax root; // its children are the modules
    Table keys;  // of declarations: the scope's address and the name
    ARRAY(Syntax *) declarations;
} SyntaxTree;

// The tree cuts up `dump` and points into it. Lines that it does not know are skipped.
void syntax_read(SyntaxTree *tree, char *dump);
void syntax_free(SyntaxTree *tree);

// `kinds` are separated by blanks. False for null.
bool syntax_is(const Syntax *node, const char *kinds);
// Null if there is none, or for null.
Syntax *syntax_child(const Syntax *node, uint32_t position);
// The next node within `top`, with parents before children; null after the last.
Syntax *syntax_next(const Syntax *node, const Syntax *top);
// The same, but past the node's children.
Syntax *syntax_after(const Syntax *node, const Syntax *top);
// The nearest node around it of one of these kinds, or null.
Syntax *syntax_around(const Syntax *node, const char *kinds);

// What the node's name stands for where the node is, also through blocks and structs. Null if that is not known.
Syntax *syntax_declaration(const SyntaxTree *tree, const Syntax *node);
// The module or interface of that name, or null.
Syntax *syntax_module(const SyntaxTree *tree, const char *name);
// The argument of a function or task, or the port of a module, at that position; null if there is none.
Syntax *syntax_port(const Syntax *owner, uint32_t position);
// The definition of the declaration's named type, or null.
Syntax *syntax_type(const SyntaxTree *tree, const Syntax *declaration);
// The last of the declaration, its type, the type of that, and so on.
Syntax *syntax_base_type(const SyntaxTree *tree, Syntax *declaration);

#endif
