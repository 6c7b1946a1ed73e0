//! Message digests and random bits, for the libraries `md5`, `sha`, `crypto` and `uuid`.

use hmac::SimpleHmac;
use hmac::digest::common::BlockSizeUser;
use hmac::digest::common::hazmat::SerializableState;
use hmac::digest::{Digest, KeyInit, Mac};

use super::arguments::TermArguments;
use super::bytes::{decode, encode};
use super::options::{Choices, OptionTerms};
use super::stream_properties::stream_encoding_argument;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Outcome};
use crate::syntax::Encoding;

table! {
    Inline "$hash(+Algorithm, +Encoding, +Data, +Method, ?Result)" "Digests Data. Method is plain, hmac(Key) or resume(State0, State), and Result is hex(Atom) or bytes(List)." => hash;
    Inline "$entropy(-Bits)" "Gives 32 random bits of the host's, which set_random/1 does not affect." => |m, [bits]| {
        m.unify(bits, Cell::wide_count(m.host.outside.entropy() >> 32))
    };
}

enum Method<'a> {
    Plain,
    /// A message authentication code with this key.
    Hmac(&'a [u8]),
    /// Goes on from a state that an earlier call has left, or starts one if this is empty.
    Resume(&'a mut Vec<u8>),
}

/// `None` if the state to resume from is not one of this algorithm's.
type Algorithm = fn(Method<'_>, &[u8]) -> Option<Vec<u8>>;

const ALGORITHMS: Choices<Algorithm> = &[
    ("md5", digest::<md5::Md5>),
    ("sha1", digest::<sha1::Sha1>),
    ("sha224", digest::<sha2::Sha224>),
    ("sha256", digest::<sha2::Sha256>),
    ("sha384", digest::<sha2::Sha384>),
    ("sha512", digest::<sha2::Sha512>),
    ("sha512_256", digest::<sha2::Sha512_256>),
];

fn digest<D: Digest + BlockSizeUser + SerializableState>(
    method: Method<'_>,
    data: &[u8],
) -> Option<Vec<u8>> {
    Some(match method {
        Method::Plain => D::digest(data).to_vec(),
        Method::Hmac(key) => {
            let code = SimpleHmac::<D>::new_from_slice(key).ok()?;
            code.chain_update(data).finalize().into_bytes().to_vec()
        }
        Method::Resume(state) => {
            let hasher = match &state[..] {
                [] => D::new(),
                saved => D::deserialize(saved.try_into().ok()?).ok()?,
            };
            let hasher = hasher.chain_update(data);
            *state = hasher.serialize().to_vec();
            hasher.finalize().to_vec()
        }
    })
}

fn hash(m: &mut Machine, [algorithm, encoding, data, method, result]: [Cell; 5]) -> Outcome {
    let store = &m.state.store;
    let algorithm = store.choice_argument(algorithm, ALGORITHMS, Domain::Algorithm)?;
    let text = store.text_in_place(data)?;
    let data = encode(&text, stream_encoding_argument(store, encoding)?)?;
    let octets = |text| Outcome::Ok(encode(&store.text_in_place(text)?, Encoding::Octet)?.to_vec());
    let mut left = None;
    let digest = match *store.compound(method).map_or(&[][..], |it| store.arguments(it)) {
        [key] => algorithm(Method::Hmac(&octets(key)?), &data),
        [before, after] => {
            let (_, state) = left.insert((after, octets(before)?));
            algorithm(Method::Resume(state), &data)
        }
        _ => algorithm(Method::Plain, &data),
    };
    let digest = digest.ok_or(Fault::Domain(Domain::HashContext, method))?;
    let form = store.compound_argument(result)?;
    let (is_hex, result) =
        (store.atoms.name(form.functor.name()) == "hex", store.arguments(form)[0]);
    if let Some((after, state)) = left {
        m.unify_text(after, &decode(&state, Encoding::Octet), Form::String)?;
    }
    if is_hex {
        let halves = digest.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        let hex: String = halves.filter_map(|half| char::from_digit(half.into(), 16)).collect();
        m.unify_text(result, &hex, Form::Atom)
    } else {
        m.unify_text(result, &decode(&digest, Encoding::Octet), Form::Codes)
    }
}
