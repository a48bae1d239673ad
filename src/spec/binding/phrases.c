// Keeps the text of the property, and the place of each of its Boolean subformulas in it.
#include "spec/binding/binder.h"

static Place property_extent(const Binder *binder) {
    const Source *source = binder->item->name.place.source;
    return binder->item->extent.length ? binder->item->extent : (Place){source, 0, source->size};
}

static void quote(Binder *binder, Place extent) {
    text_append(&binder->property->wording.text, extent.source->bytes + extent.offset, extent.length);
}

void binder_quote_property(Binder *binder) { quote(binder, property_extent(binder)); }

void binder_quote_let(Binder *binder, uint32_t let) {
    EXTEND(binder->let_starts, (size_t)let + 1, 0);
    if (binder->let_starts.items[let])
        return;
    Text *text = &binder->property->wording.text;
    text_print(text, "\n");
    binder->let_starts.items[let] = text->size;
    quote(binder, binder->spec->lets.items[let].extent);
}

static Span span_of(const Binder *binder, const Syntax *node, const Scope *scope) {
    Place whole = scope->let ? scope->let->extent : property_extent(binder);
    uint32_t start = scope->let ? binder->let_starts.items[scope->let - binder->spec->lets.items] : 0;
    Place place = node->extent.length ? node->extent : node->name.place;
    assert(place.offset >= whole.offset && place.offset + place.length <= whole.offset + whole.length);
    return (Span){start + place.offset - whole.offset, place.length};
}

static PhraseKind kind_of(const Binder *binder, const Syntax *node, const Scope *scope) {
    switch (node->kind) {
    case SYNTAX_AND:
        return PHRASE_AND;
    case SYNTAX_IMPLIES:
        return PHRASE_IMPLIES;
    case SYNTAX_NEXT:
        return PHRASE_NEXT;
    case SYNTAX_GLOBALLY:
        return PHRASE_GLOBALLY;
    case SYNTAX_FINALLY:
    case SYNTAX_UNTIL:
        return PHRASE_EVENTUALLY;
    case SYNTAX_CALL:
        return PHRASE_CALL;
    case SYNTAX_NAME:
        return !scope_argument(scope, node->name.text) && spec_find_let(binder->spec, node->name.text) != NO_INDEX
                   ? PHRASE_CALL
                   : PHRASE_OTHER;
    default:
        return PHRASE_OTHER;
    }
}

void binder_note_phrase(Binder *binder, const Syntax *node, const Value *operands, const Scope *scope, Value *value) {
    uint32_t let_body = value->phrase;
    value->phrase = NO_INDEX;
    if (binder->context != IN_BODY || !value_is_condition(value))
        return;
    Phrase phrase = {kind_of(binder, node, scope), value_condition(value), span_of(binder, node, scope), 0, 0};
    if (phrase.kind == PHRASE_CALL) {
        phrase.left = phrase.right = let_body;
    } else if (phrase.kind != PHRASE_OTHER) {
        phrase.left = operands[0].phrase;
        phrase.right = operands[syntax_arity(node) - 1].phrase;
    }
    if (phrase.right == NO_INDEX)
        phrase.kind = PHRASE_OTHER;
    value->phrase = binder->property->wording.phrases.size;
    PUSH(binder->property->wording.phrases, phrase);
}
