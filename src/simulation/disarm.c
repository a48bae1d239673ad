#include "simulation/disarm.h"

#include "model/verilog/lexeme.h"
#include "model/verilog/options.h"

#include <ctype.h>

// Lists of words have a blank on both sides of each.
static const char HARMLESS_FUNCTIONS[] =
    " $acos $acosh $asin $asinh $atan $atan2 $atanh $bits $bitstoreal $bitstoshortreal $cast $ceil $changed $clog2 $cos"
    " $cosh $countbits $countones $dimensions $exp $fell $floor $global_clock $high $hypot $increment $isunbounded"
    " $isunknown $itor $left $ln $log10 $low $onehot $onehot0 $past $pow $readmemb $readmemh $realtobits $right $root"
    " $rose $rtoi $sampled $sformat $sformatf $shortrealtobits $signed $sin $sinh $size $sqrt $stable $tan $tanh"
    " $test$plusargs $typename $unit $unpacked_dimensions $unsigned $value$plusargs ";
static const char HARMLESS_DIRECTIVES[] =
    " `begin_keywords `celldefine `default_decay_time `default_nettype `default_trireg_strength `delay_mode_distributed"
    " `delay_mode_path `delay_mode_unit `delay_mode_zero `end_keywords `endcelldefine `line `nounconnected_drive "
    "`pragma"
    " `resetall `timescale `unconnected_drive ";
static const char ASSERTIONS[] = " assert assume cover restrict ";
static const char BEFORE_A_BODY[] =
    " ) : * else default do forever initial final always always_comb always_ff always_latch ";
static const char OPENERS[] = " begin fork case casex casez ";
static const char CLOSERS[] = " end join join_any join_none endcase ";

typedef struct {
    Lexeme lexeme;
    const char *replacement; // null if it stays
} Token;

// Marks of lines are not among the tokens. The first and the last token are empty.
typedef ARRAY(Token) Tokens;

static bool is_among(Lexeme lexeme, const char *words) {
    for (const char *at = words; lexeme.length && (at = memmem(at, strlen(at), lexeme.start, lexeme.length)); at++)
        if (at[-1] == ' ' && at[lexeme.length] == ' ')
            return true;
    return false;
}

static Lexeme at(const Tokens *tokens, uint32_t index) { return tokens->items[MIN(index, tokens->size - 1)].lexeme; }

static bool is(const Tokens *tokens, uint32_t index, const char *word) { return lexeme_is(at(tokens, index), word); }

// The name of a system function is one lexeme, also right after a number such as 1ns or 'd1.
static Lexeme next_lexeme(Lexeme previous) {
    Lexeme lexeme = lexeme_after(previous);
    bool ends_number = previous.length == 1 && lexeme.start == previous.start + 1 &&
                       (isdigit((unsigned char)*previous.start) || *previous.start == '\'');
    const char *dollar = memchr(lexeme.start, '$', lexeme.length);
    if (dollar == lexeme.start)
        lexeme.length += verilog_name_length(lexeme.start + 1);
    else if (dollar && ends_number && verilog_name_length(lexeme.start))
        lexeme.length = (size_t)(dollar - lexeme.start);
    return lexeme;
}

static Tokens tokens_of(const char *text) {
    Tokens tokens = {0};
    Lexeme lexeme = {text, 0};
    const char *mark_end = text;
    PUSH(tokens, (Token){lexeme});
    do {
        lexeme = next_lexeme(lexeme);
        if (lexeme_is(lexeme, "`line"))
            mark_end = lexeme.start + strcspn(lexeme.start, "\n");
        if (lexeme.start >= mark_end)
            PUSH(tokens, (Token){lexeme});
    } while (lexeme.length);
    return tokens;
}

// The functions called `after...` give the index of the first token beyond something.
static uint32_t after_word(const Tokens *tokens, uint32_t index, const char *word) {
    while (index < tokens->size && !is(tokens, index, word))
        index++;
    return index + 1;
}

static uint32_t after_nested(const Tokens *tokens, uint32_t index, const char *openers, const char *closers) {
    for (int depth = 0; index < tokens->size && (depth || is_among(at(tokens, index), openers));) {
        depth += is_among(at(tokens, index), openers) - is_among(at(tokens, index), closers);
        index++;
        if (!depth)
            break;
    }
    return index;
}

static uint32_t after_parentheses(const Tokens *tokens, uint32_t index) {
    return after_nested(tokens, index, " ( ", " ) ");
}

static uint32_t after_end_label(const Tokens *tokens, uint32_t index) {
    return is(tokens, index, ":") ? index + 2 : index;
}

static uint32_t after_statement(const Tokens *tokens, uint32_t index) {
    for (uint32_t open_ifs = 0;; open_ifs--, index++) {
        for (; is(tokens, index, "if"); open_ifs++)
            index = after_parentheses(tokens, index + 1);
        index = is_among(at(tokens, index), OPENERS)
                    ? after_end_label(tokens, after_nested(tokens, index, OPENERS, CLOSERS))
                    : after_word(tokens, index, ";");
        if (!open_ifs || !is(tokens, index, "else"))
            return index;
    }
}

static void replace(Tokens *tokens, uint32_t first, uint32_t end, const char *replacement) {
    for (uint32_t i = first; i < MIN(end, tokens->size - 1); i++)
        tokens->items[i].replacement = i == first ? replacement : "";
}

// An empty block takes the place of the body of something. Elsewhere it might be illegal.
static uint32_t remove_statement(Tokens *tokens, uint32_t first, uint32_t end) {
    Lexeme previous = at(tokens, first - 1);
    bool is_body = is_among(previous, BEFORE_A_BODY) || isdigit((unsigned char)*previous.start) ||
                   (first > 1 && is_among(at(tokens, first - 2), " @ # "));
    replace(tokens, first, end, is_body ? "begin end" : "");
    return end;
}

// The functions called `take...` return the index at which to go on, which is `index` if they do not apply.

// The action of an immediate assertion may change the design's state, so such an assertion becomes an `if`.
static uint32_t take_assertion(Tokens *tokens, uint32_t index, bool is_in_case) {
    if (!is_among(at(tokens, index), ASSERTIONS) || is_among(at(tokens, index - 1), " . module task function "))
        return index;
    uint32_t condition = index + 1 + is_among(at(tokens, index + 1), " property sequence final ");
    condition += is(tokens, condition, "#") ? 2 : 0;
    if (!is(tokens, condition, "("))
        return index;
    bool has_label = index > 2 && is(tokens, index - 1, ":") && lexeme_is_name(at(tokens, index - 2)) &&
                     (!is_in_case || is(tokens, index - 3, ":"));
    uint32_t first = has_label ? index - 2 : index;
    uint32_t action = after_parentheses(tokens, condition);
    if (condition == index + 1 && !is(tokens, action, ";")) {
        replace(tokens, first, condition, "if");
        if (is(tokens, action, "else"))
            replace(tokens, action, action + 1, "; else");
        return condition;
    }
    uint32_t end = is(tokens, action, "else") ? action : after_statement(tokens, action);
    if (!is(tokens, action, ";") && is(tokens, end, "else"))
        end = after_statement(tokens, end + 1);
    return remove_statement(tokens, first, end);
}

// What only assertions use, and DPI.
static uint32_t take_declaration(Tokens *tokens, uint32_t index) {
    uint32_t end = index;
    bool is_named = lexeme_is_name(at(tokens, index + 1)) && is_among(at(tokens, index + 2), " ; ( ");
    if (is_named && is_among(at(tokens, index), " property sequence "))
        end = after_word(tokens, index, is(tokens, index, "property") ? "endproperty" : "endsequence");
    else if (is(tokens, index, "default") && is(tokens, index + 1, "clocking") && !is(tokens, index + 3, ";"))
        end = after_word(tokens, index, "endclocking");
    else if ((is(tokens, index, "default") && is(tokens, index + 1, "disable") && is(tokens, index + 2, "iff")) ||
             (is_among(at(tokens, index), " import export ") && *at(tokens, index + 1).start == '"'))
        return remove_statement(tokens, index, after_word(tokens, index, ";"));
    return end == index || end >= tokens->size ? index : remove_statement(tokens, index, after_end_label(tokens, end));
}

// A call that has a value, such as $anyseq, becomes x.
static uint32_t take_system_call(Tokens *tokens, uint32_t index, const char *first_step) {
    Lexeme name = at(tokens, index);
    if (*name.start != '$' || name.length == 1 || is_among(name, HARMLESS_FUNCTIONS))
        return index;
    uint32_t end = after_parentheses(tokens, index + 1);
    Lexeme previous = at(tokens, index - 1);
    bool may_be_statement = is_among(previous, " ; ) : ") || isdigit((unsigned char)*previous.start) ||
                            (lexeme_is_name(previous) && !lexeme_is(previous, "return")) ||
                            (lexeme_is(previous, "*") && is(tokens, index - 2, "@"));
    if (may_be_statement && is(tokens, end, ";"))
        return remove_statement(tokens, index, end + 1);
    replace(tokens, index, end, lexeme_is(name, "$initstate") ? first_step : "'bx");
    return end;
}

static void choose_replacements(Tokens *tokens, const char *first_step) {
    Bytes is_case = {0}; // by open block
    for (uint32_t index = 1; index < tokens->size - 1;) {
        uint32_t next = take_assertion(tokens, index, is_case.size && LAST(is_case));
        next = next == index ? take_declaration(tokens, index) : next;
        next = next == index ? take_system_call(tokens, index, first_step) : next;
        if (is_among(at(tokens, index), OPENERS))
            PUSH(is_case, *at(tokens, index).start == 'c');
        else if (is_case.size && is_among(at(tokens, index), CLOSERS))
            is_case.size--;
        index = MAX(next, index + 1);
    }
    RELEASE(is_case);
}

// Should a simulator see the end of a string elsewhere, it still finds no call and no directive in it.
static void print_lexeme(Text *to, Lexeme lexeme) {
    for (const char *c = lexeme.start; c < lexeme.start + lexeme.length; c++) {
        if (*lexeme.start == '"' && (*c == '$' || *c == '`'))
            text_print(to, "\\%03o", (unsigned)*c);
        else
            PUSH(*to, *c);
    }
}

// Of what stands between tokens, only the ends of lines and well-formed marks of lines are kept.
static void print_gap(Text *to, const char *start, const char *end) {
    for (const char *c = start; c < end; c++) {
        if (*c == '\n')
            PUSH(*to, '\n');
        if (strncmp(c, "`line ", strlen("`line ")) != 0 || (to->size && LAST(*to) != '\n'))
            continue;
        char *rest = NULL;
        unsigned long line = strtoul(c + strlen("`line "), &rest, 10);
        Lexeme file = lexeme_at(rest);
        if (*file.start == '"' && file.start + file.length <= end) {
            text_print(to, "`line %lu ", line);
            print_lexeme(to, file);
            text_print(to, " 0");
        }
    }
    if (start < end && to->size && LAST(*to) != '\n')
        PUSH(*to, ' ');
}

bool disarm(Text *to, const char *preprocessed, const char *first_step, Text *refusal) {
    Tokens tokens = tokens_of(preprocessed);
    choose_replacements(&tokens, first_step);
    bool ok = true;
    for (uint32_t i = 1; ok && i < tokens.size; i++) {
        const Token *token = &tokens.items[i];
        print_gap(to, token[-1].lexeme.start + token[-1].lexeme.length, token->lexeme.start);
        ok = *token->lexeme.start != '`' || is_among(token->lexeme, HARMLESS_DIRECTIVES);
        if (!ok)
            text_print(refusal, "%.*s is no macro, and no directive that is passed on to a simulator\n",
                       (int)token->lexeme.length, token->lexeme.start);
        else if (token->replacement)
            text_print(to, " %s ", token->replacement);
        else
            print_lexeme(to, token->lexeme);
    }
    RELEASE(tokens);
    return ok;
}
